import { readFileSync } from "node:fs";
import { DataLoader } from "../data/loader";
import { parseNotebook } from "../notebook/parse";
import { dataCellOf, type LiveCell, stageCellsOf, type ValidationCell } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import { unwatchedTask } from "../task";
import { CrossValidation } from "../validation/cross-validation";
import { digestValidation } from "../validation/digest";
import { planStudy } from "../validation/study";
import { cellsOf } from "./tables";

const sampleFile = (name: string) => readFileSync(`public/samples/${name}`);

export async function loadLesson(name: string) {
  const notebook = parseNotebook(sampleFile(`${name}.scalebook.json`).toString(), name);
  const store = { file: () => undefined, sample: async (sample: string) => new Blob([sampleFile(sample)]) };
  const loaded = await new DataLoader().load(dataCellOf(notebook), store, unwatchedTask);
  return { notebook, loaded };
}

export async function runLesson(name: string) {
  const { notebook, loaded } = await loadLesson(name);
  const { runs, output } = await fitPipeline(loaded.table, stageCellsOf(notebook), unwatchedTask);
  const run = (id: string) => runs.find(({ cellId }) => cellId === id)!;
  /** A column of the result, without its gaps. */
  const column = (columnName: string) => cellsOf(output, columnName).filter((cell) => cell !== null);
  const cell = (id: string) => notebook.cells.find((one) => one.id === id)!;
  const runsBefore = (id: string) =>
    runs.slice(0, stageCellsOf({ cells: notebook.cells.slice(0, notebook.cells.indexOf(cell(id))) }).length);
  /** The arguments of a live picture's digest. */
  const live = (id: string) => [runsBefore(id).at(-1)?.output ?? loaded.table, cell(id) as LiveCell] as const;
  /** What a "Does it help?" cell shows. */
  const validation = async (id: string) => {
    const settings = cell(id) as ValidationCell;
    const subject = { loaded: loaded.table, runs: runsBefore(id), test: dataCellOf(notebook)!.test };
    const work = new CrossValidation(await planStudy(subject, settings, unwatchedTask));
    await work.run(unwatchedTask);
    return digestValidation(work, settings.score);
  };
  return { notebook, loaded, output, run, column, live, validation };
}
