import { isComputed } from "../../cells/kinds";
import { questionsOf } from "../../cells/question/question";
import { embedFiles, pack } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";
import { ownTablesOf, sharedPart } from "../share/contents";
import { bundleOf } from "../store/files";

/** It keeps a report small enough to send by mail. */
const MOST_DATA_BYTES = 2_000_000;

/** The names of the user's own tables that a report holds: only for goals, which cannot be checked without them. */
export function carriedTablesOf(notebook: Notebook): string[] {
  if (!questionsOf(notebook).some(({ asks }) => asks === "goal")) return [];
  const { files } = bundleOf(notebook);
  const held = ownTablesOf(notebook).filter((source) => source.kind !== "file" || files.has(source.key));
  const bytes = held.reduce(
    (sum, source) =>
      sum + (source.kind === "file" ? files.get(source.key)!.size : JSON.stringify(source).length),
    0,
  );
  return bytes > MOST_DATA_BYTES ? [] : held.map(({ name }) => name);
}

/** What marking needs of a notebook with questions, gzipped and in base64. */
export async function carriedWork(notebook: Notebook, tables: boolean): Promise<string | undefined> {
  if (questionsOf(notebook).length === 0) return undefined;
  const { format, version, title, student } = notebook;
  const cells = notebook.cells.filter((cell) => cell.kind === "question" || isComputed(cell));
  const work = sharedPart(bundleOf({ format, version, title, student, cells }), {
    tables,
    values: true,
    answers: true,
  });
  return pack(new Blob([JSON.stringify(await embedFiles(work))]));
}
