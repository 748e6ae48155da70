import { readFileSync } from "node:fs";
import { DataLoader } from "../data/loader";
import { cellIdOf, figuresIn, parseFigure, replaceFigures } from "../notebook/figures";
import { parseNotebook } from "../notebook/parse";
import { dataCellOf, type Goal, type LiveCell, stageCellsOf, type ValidationCell } from "../notebook/schema";
import { fitPipeline } from "../pipeline/pipeline";
import { checkGoals } from "../questions/goals";
import { quote } from "../quotes/quote";
import { liveScores, modelScores, validationScores } from "../quotes/scores";
import { unwatchedTask } from "../task";
import { CrossValidation } from "../validation/cross-validation";
import { digestValidation } from "../validation/digest";
import { planStudy } from "../validation/study";
import { cellsOf } from "./tables";

const sampleFile = (name: string) => readFileSync(`public/samples/${name}`);

/** New settings for cells, by id. A stage's `params` are added to those that it has. */
type Changes = Record<string, { params?: object }>;

export async function loadLesson(name: string, changes: Changes = {}) {
  const notebook = parseNotebook(sampleFile(`${name}.scalebook.json`).toString(), name);
  for (const cell of notebook.cells) {
    const params = cell.kind === "stage" && { params: { ...cell.params, ...changes[cell.id]?.params } };
    Object.assign(cell, changes[cell.id], params);
  }
  const store = { file: () => undefined, sample: async (sample: string) => new Blob([sampleFile(sample)]) };
  const loaded = await new DataLoader().load(dataCellOf(notebook), store, unwatchedTask);
  return { notebook, loaded };
}

export async function runLesson(name: string, changes?: Changes) {
  const { notebook, loaded } = await loadLesson(name, changes);
  const { runs, output } = await fitPipeline(loaded.table, stageCellsOf(notebook), unwatchedTask);
  const run = (id: string) => runs.find(({ cellId }) => cellId === id)!;
  /** A column of the result, without its missing values. */
  const column = (columnName: string) => cellsOf(output, columnName).filter((cell) => cell !== null);
  const cell = (id: string) => notebook.cells.find((one) => one.id === id)!;
  const runsBefore = (id: string) =>
    runs.slice(0, stageCellsOf({ cells: notebook.cells.slice(0, notebook.cells.indexOf(cell(id))) }).length);
  /** The arguments of a live picture's digest. */
  const live = (id: string) => [runsBefore(id).at(-1)?.output ?? loaded.table, cell(id) as LiveCell] as const;
  /** What a "Does it help?" cell shows. */
  const crossValidate = async (id: string) => {
    const settings = cell(id) as ValidationCell;
    const subject = { loaded: loaded.table, runs: runsBefore(id), test: dataCellOf(notebook)!.test };
    const work = new CrossValidation(await planStudy(subject, settings, unwatchedTask));
    await work.run(unwatchedTask);
    return digestValidation(work, settings.score);
  };
  const digests: Record<string, ReturnType<typeof crossValidate>> = {};
  const validation = (id: string) => (digests[id] ??= crossValidate(id));
  const scoresOf = async (id: string) => {
    if (cell(id).kind === "live") return liveScores(...live(id));
    if (cell(id).kind === "validation") return validationScores(await validation(id));
    return modelScores(run(id), unwatchedTask);
  };
  /** A text of the cell `id`, with its live figures filled in. */
  const read = async (id: string, text: string) => {
    const values = new Map<string, string>();
    for (const source of figuresIn(text)) {
      const figure = parseFigure(source)!;
      const about = cellIdOf(figure) ?? id;
      const table = run(about)?.output ?? live(about)[0];
      const scores = figure.name === "score" ? await scoresOf(about) : [];
      values.set(source, quote(figure, { table, run: run(about), scores }));
    }
    return replaceFigures(text, (source) => values.get(source)!);
  };
  const check = (goals: Goal[]) =>
    checkGoals(goals, { cells: notebook.cells, table: output, runs }, unwatchedTask);
  return { notebook, loaded, output, run, column, live, validation, read, check };
}
