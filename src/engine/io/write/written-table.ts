import type { Notice } from "../../problems";

export interface WrittenTable {
  blob: Blob;
  notices: Notice[];
}
