import type { ChartCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const chart: CellKind<ChartCell> = {
  name: () => "Chart",
  takesTable: true,
  givesTable: false,
  viewKeys: ["columns", "chart"],
};
