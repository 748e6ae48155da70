import type { Tables } from "../cells/computation";
import type { ExportInput } from "../engine/export/export-input";
import { type CellCode, codeOfCell } from "../engine/export/spark/script/cell-code";
import { type ExportTarget, exportTo, zipped } from "../engine/export/targets";
import type { Notebook } from "../engine/notebook/schema";
import { type Notice, UserError } from "../engine/problems";

export interface ExportedFile {
  blob: Blob;
  notices: Notice[];
  /** A script's text, to show and copy. */
  code?: string;
}

/** The stages that have run, up to any that failed. */
function inputOf(tables: Tables, notebook: Notebook): ExportInput {
  const { table, runs, data } = tables.placeAfter();
  return {
    notebook,
    data: data.cell,
    loaded: data.loaded,
    fitted: { runs: [...runs.values()], output: table },
  };
}

/** A model is zipped without a folder around it, since unpacking makes one. */
export async function exportFile(
  tables: Tables,
  target: ExportTarget,
  notebook: Notebook,
): Promise<ExportedFile> {
  if (!tables.placeAfter().isCurrent)
    throw new UserError(
      "A stage has failed, so there is nothing to export yet. Mend it or switch it off first.",
    );
  const { notices, ...exported } = await exportTo(target, inputOf(tables, notebook));
  if ("files" in exported) return { blob: await zipped(exported.files), notices };
  return { blob: new Blob([exported.code]), notices, code: target === "ipynb" ? undefined : exported.code };
}

export function cellCode(tables: Tables, cellId: string, notebook: Notebook): Promise<CellCode> {
  return codeOfCell(inputOf(tables, notebook), cellId);
}
