import { sourcesOf } from "../../cells/kinds";
import type { OutputFormat, WriteOptions } from "../../engine/io/write";
import type { Notebook } from "../../engine/notebook/schema";
import type { ResultPart } from "../../engine/result/part";
import { download, fileStem } from "../common/download";
import { whileBusy } from "../worker/client";
import { bundleOf } from "./files";
import { showError, showToast } from "./interface";
import { currentNotebook } from "./notebook";
import { whenCurrent } from "./results";

export function notebookStem(): string {
  const notebook = currentNotebook();
  return fileStem(notebook.title || sourcesOf(notebook)[0]?.name.replace(/\.\w+$/, "") || "notebook");
}

/** With the student's name, so that a class's files can share a folder. */
export function workStem({ student }: Notebook): string {
  return student?.trim() ? `${notebookStem()}-${fileStem(student)}` : notebookStem();
}

export async function downloadResult(
  format: OutputFormat,
  options: WriteOptions = {},
  part: ResultPart = {},
): Promise<void> {
  await whenCurrent();
  const { value, problem } = await whileBusy("Writing the result", (engine) =>
    engine.result(format, options, part),
  );
  if (problem) return showError(problem.message);
  const name = [notebookStem(), part.rows, part.columns === "features" ? "features" : "result"];
  download(value.blob, `${name.filter(Boolean).join("-")}.${format === "excel-csv" ? "csv" : format}`);
  for (const { message } of value.notices) showToast({ message });
}

export async function saveNotebook(withData: boolean, notebook = currentNotebook()): Promise<void> {
  const bundle = withData ? bundleOf(notebook) : { notebook, files: new Map() };
  const { value, problem } = await whileBusy("Saving the notebook", (engine) => engine.saveNotebook(bundle));
  if (problem) showError(problem.message);
  else download(value, `${workStem(notebook)}.scalebook.json`);
}
