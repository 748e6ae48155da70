import type { DataCell } from "../../engine/notebook/schema";
import { upstreamOf } from "../../engine/pipeline/pipeline";
import { toProblem } from "../../engine/problems";
import { missingCount } from "../../engine/table/statistics";
import { testRowCount } from "../../engine/table/table";
import { Cancelled } from "../../engine/task";
import { type Computation, shapeOf } from "../computation";

export const computeData: Computation<DataCell> = async (cell, _before, { loader, store, task, halt }) => {
  const { source } = cell;
  const nothing = { inputFields: [], notices: [] };
  if (!source || halt) return { report: { ...nothing, status: source ? "failed" : "empty", problem: halt } };
  try {
    const loaded = await loader.load({ ...cell, source }, store, task);
    const { table, notices, decided, original, testSummary } = loaded;
    const missingCells = table.columns.reduce((sum, column) => sum + missingCount(column), 0);
    const data = {
      decided,
      missingCells,
      fileRows: original.rowCount,
      testRows: testRowCount(table),
      testSummary,
    };
    return {
      report: { status: "done", inputFields: [], output: shapeOf(table), notices, data },
      place: { ...upstreamOf(table, loader.othersIn(store)), data: { cell, loaded } },
      result: table,
    };
  } catch (error) {
    if (error instanceof Cancelled) throw error;
    return { report: { ...nothing, status: "failed", problem: toProblem(error) } };
  }
};
