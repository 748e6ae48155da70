import type { CompareCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const compare: CellKind<CompareCell> = {
  name: () => "Compare scalers",
  takesTable: true,
  givesTable: false,
  viewKeys: ["columns"],
};
