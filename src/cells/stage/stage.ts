import type { StageCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const stage: CellKind<StageCell> = {
  name: (cell) => cell.stage,
  takesTable: true,
  givesTable: true,
  viewKeys: ["collapsed", "chart", "picture", "explain"],
  privateKeys: ["fitted"],
  mapSources: (cell, replace) => (cell.source ? { ...cell, source: replace(cell.source) } : cell),
};
