import type { ValidationCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const validation: CellKind<ValidationCell> = {
  name: () => "Does it help?",
  takesTable: true,
  givesTable: false,
  viewKeys: ["score", "predicts", "folds", "foldsBy", "rows"],
};
