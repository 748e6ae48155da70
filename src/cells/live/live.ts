import { LIVE_PICTURES } from "../../engine/notebook/live-pictures";
import type { LiveCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const live: CellKind<LiveCell> = {
  name: (cell) => LIVE_PICTURES[cell.picture],
  takesTable: true,
  givesTable: false,
  viewKeys: [
    "columns",
    "target",
    "scaler",
    "k",
    "point",
    "equalUnits",
    "rawRate",
    "scaledRate",
    "sameRate",
    "norm",
    "standardize",
  ],
};
