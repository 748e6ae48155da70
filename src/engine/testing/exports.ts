import { DataLoader } from "../data/loader";
import type { ExportInput } from "../export/export-input";
import type { DataCell } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { cellsFrom } from "./stages";

/** A notebook with these stages that has run on a file, as the exporters take it. */
export async function exportInputOf(content, drafts = [], data = {}, title = "Test"): Promise<ExportInput> {
  const cell: DataCell = {
    kind: "data",
    id: "data",
    source: { kind: "file", name: "table.csv", key: "k" },
    ...data,
  };
  const store = { file: () => new Blob([content]), sample: () => Promise.reject() };
  const loaded = await new DataLoader().load({ ...cell, source: cell.source! }, store, unwatchedTask);
  const cells = cellsFrom(...drafts);
  return {
    notebook: { format: "scalebook", version: 1, title, cells: [cell, ...cells] },
    data: cell,
    loaded,
    fitted: await fitPipeline(loaded.table, cells, unwatchedTask),
  };
}
