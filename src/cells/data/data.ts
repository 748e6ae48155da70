import type { DataCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

export const data: CellKind<DataCell> = {
  name: (cell) => cell.source?.name ?? "Data",
  takesTable: false,
  givesTable: true,
  viewKeys: ["collapsed"],
  privateKeys: ["edits"],
  mapSources: ({ source, test, ...rest }, replace) => ({
    ...rest,
    source: source && replace(source),
    test: test?.kind === "table" ? { ...test, source: replace(test.source) } : test,
  }),
};
