import type { NoteCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const note: CellKind<NoteCell> = {
  name: () => "Note",
  takesTable: false,
  givesTable: false,
  viewKeys: ["text", "pictures"],
};
