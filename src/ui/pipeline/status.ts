import type { Cell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import type { CellReport, TableShape } from "../../cells/reports";

export function describeShape({ rowCount, fields }: TableShape): string {
  return `${countOf(rowCount, "row")}, ${countOf(fields.length, "column")}`;
}

/** What a stage did to the table: "adds 6 columns", "drops 2 rows". */
function describeChange({ stage, output }: CellReport): string {
  if (!stage || !output) return "";
  const lostRows = stage.inputRows - output.rowCount;
  const { added, replaced, removed } = stage;
  if (removed > 0 && added.length > 0) {
    return lostRows === 0 && added.length === removed
      ? `replaces ${countOf(removed, "column")}`
      : `makes ${describeShape(output)}`;
  }
  const changes = [
    replaced > 0 && `replaces ${countOf(replaced, "column")}`,
    added.length > replaced && `adds ${countOf(added.length - replaced, "column")}`,
    removed > 0 && `drops ${countOf(removed, "column")}`,
    lostRows > 0 && `keeps ${countOf(output.rowCount, "row")}`,
    lostRows < 0 && `makes ${countOf(output.rowCount, "row")}`,
  ];
  return changes.filter(Boolean).join(", ") || "keeps every row";
}

/** A cell's state in a few words. */
export function describeStatus(cell: Cell, report: CellReport | undefined): string {
  if (!report) return "running…";
  if (report.status !== "done") {
    return { off: "switched off", failed: "needs attention", blocked: "waiting", empty: "choose a table" }[
      report.status
    ];
  }
  if (cell.kind !== "stage") return describeShape(report.output!);
  return `${report.stage?.learns ? (cell.fitted ? "pinned, " : "fitted, ") : ""}${describeChange(report)}`;
}
