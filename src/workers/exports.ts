import type { Tables } from "../cells/computation";
import type { ExportedCode, ExportInput } from "../engine/export/export-input";
import {
  type ExportTarget,
  exportTo,
  zipped,
  snippetFor,
  type SnippetTarget,
} from "../engine/export/targets";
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

function assertCurrent(tables: Tables): void {
  if (tables.placeAfter().isCurrent) return;
  throw new UserError(
    "A stage has failed, so there is nothing to export yet. Fix it or switch it off first.",
  );
}

/** A model is zipped without a folder around it, since unpacking makes one. */
export async function exportFile(
  tables: Tables,
  target: ExportTarget,
  notebook: Notebook,
): Promise<ExportedFile> {
  assertCurrent(tables);
  const { notices, ...exported } = await exportTo(target, inputOf(tables, notebook));
  if ("files" in exported) return { blob: await zipped(exported.files), notices };
  return { blob: new Blob([exported.code]), notices, code: target === "ipynb" ? undefined : exported.code };
}

export function exportSnippet(
  tables: Tables,
  target: SnippetTarget,
  notebook: Notebook,
  cellId?: string,
): Promise<ExportedCode> {
  if (cellId === undefined) assertCurrent(tables);
  return snippetFor(target, inputOf(tables, notebook), cellId);
}
