import { readFileSync } from "node:fs";
import { DataLoader } from "../data/loader";
import { parseNotebook } from "../notebook/parse";
import { dataCellOf, stageCellsOf } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { cellsOf } from "./tables";

const sampleFile = (name: string) => readFileSync(`public/samples/${name}`);

export async function runLesson(name: string) {
  const notebook = parseNotebook(sampleFile(`${name}.scalebook.json`).toString(), name);
  const store = { file: () => undefined, sample: async (sample: string) => new Blob([sampleFile(sample)]) };
  const loaded = await new DataLoader().load(dataCellOf(notebook), store, unwatchedTask);
  const { runs, output } = await fitPipeline(loaded.table, stageCellsOf(notebook), unwatchedTask);
  const run = (id: string) => runs.find(({ cellId }) => cellId === id)!;
  /** A column of the result, without its gaps. */
  const column = (columnName: string) => cellsOf(output, columnName).filter((cell) => cell !== null);
  return { notebook, loaded, output, run, column };
}
