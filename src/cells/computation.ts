import type { DataLoader, LoadedData } from "../engine/data/loader";
import type { DataStore } from "../engine/data/sources";
import type { Cell, DataCell, DataSource, Notebook, StageCell } from "../engine/notebook/schema";
import type { Pipeline, Upstream } from "../engine/pipeline/pipeline";
import type { Problem } from "../engine/problems";
import type { OtherTable, StageRun } from "../engine/stages/core/stage";
import { schemaOf } from "../engine/table/schema";
import type { Table } from "../engine/table/table";
import type { Task } from "../engine/task";
import type { CellReport, TableShape } from "./reports";

/** The state of the pipeline just after a cell. */
export interface Place extends Upstream {
  /** Where its table comes from. */
  data: { cell: DataCell; loaded: LoadedData };
  /** The run of the cell itself, if it is a stage that ran. */
  run?: StageRun;
}

/** What the worker lends to a cell for one run. */
export interface Services {
  notebook: Notebook;
  task: Task;
  /** Set if the cell must not run, with the reason. */
  halt?: Problem;
  store: DataStore;
  loader: DataLoader;
  pipeline: Pipeline;
}

export interface Computed {
  report: Omit<CellReport, "cellId" | "revision">;
  place?: Place;
  /** Views ask again whenever this is another object. */
  result?: object;
}

/** `before` is absent while there is no table. */
export type Computation<C extends Cell> = (
  cell: C,
  before: Place | undefined,
  services: Services,
) => Promise<Computed>;

/** What a query may use of the worker's state. */
export interface Tables {
  /** After the named cell, or at the notebook's end. */
  placeAfter(cellId?: string): Place;
  runOf(cellId: string): StageRun;
  /** A task that lasts until the next edit or Stop. */
  task(cellId: string): Task;
  /** A task for looking at a cell's table. It outlives edits that leave the table as it is, but not Stop. */
  viewTask(cellId: string): Task;
  /** The last good table that reaches a stage's cell. */
  inputOf(cellId: string): Table | undefined;
  storeOf(files: Map<string, Blob>): DataStore;
  readOther(cell: StageCell, files: Map<string, Blob>, task: Task): Promise<OtherTable | undefined>;
  /** A task for reading a table that the notebook has not taken yet. Only Stop or another such task ends it. */
  readingTask(cellId: string): Task;
  load(cell: DataCell & { source: DataSource }, files: Map<string, Blob>, task: Task): Promise<LoadedData>;
}

export function shapeOf(table: Table): TableShape {
  return { rowCount: table.rowCount, fields: schemaOf(table).fields };
}

/** For a cell that only looks at the table. Its view asks for a digest when it is on screen. */
export async function passTableOn(_cell: Cell, before: Place | undefined): Promise<Computed> {
  const output = before?.isCurrent ? shapeOf(before.table) : undefined;
  return {
    report: { status: output ? "done" : "blocked", inputFields: output?.fields ?? [], output, notices: [] },
    place: before && { ...before, run: undefined },
    result: before?.table,
  };
}
