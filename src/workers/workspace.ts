import {
  type DataCell,
  dataCellOf,
  type DataSource,
  type Notebook,
  stageCellsOf,
} from "../engine/notebook/schema";
import { DataLoader, type LoadedData } from "../engine/data/loader";
import type { DataStore } from "../engine/data/sources";
import { type Outcome, Pipeline } from "../engine/pipeline/pipeline";
import { type Problem, toProblem, UserError } from "../engine/problems";
import type { StageRun } from "../engine/stages/core/stage";
import { identityOf } from "../engine/summaries/remember";
import { missingCount } from "../engine/table/statistics";
import { type Table, testRowCount } from "../engine/table/table";
import { Cancelled, type Task } from "../engine/task";
import { quoted } from "../engine/wording";
import type { CellReport, EngineListener } from "./reports";
import { shapeOf, stageReport } from "./stage-report";
import { workerTask } from "./worker-task";

export interface RunRequest {
  runId: number;
  notebook: Notebook;
  files: Map<string, Blob>;
  /** Cells that must not run, with the reason. */
  halted: Map<string, Problem>;
}

/** The state of the pipeline just after a cell. */
export interface Place {
  table: Table;
  /** False once a stage has failed: `table` is then the last good one. */
  isCurrent: boolean;
  runs: ReadonlyMap<string, StageRun>;
  run?: StageRun;
}

/** Owns every table, and keeps them in step with the notebook. */
export class Workspace {
  loaded?: LoadedData;
  private readonly places = new Map<string, Place | undefined>();
  private last?: Place;
  private wantedRun = 0;
  private stops = 0;
  private readonly loader = new DataLoader();
  private readonly pipeline = new Pipeline();
  // Keeps this worker's revisions apart from those of one that it replaced.
  private readonly birth = Date.now();
  private readonly listener: EngineListener;
  private readonly samplesUrl: string;

  constructor(listener: EngineListener, samplesUrl: string) {
    this.listener = listener;
    this.samplesUrl = samplesUrl;
  }

  /** After the named cell, or at the notebook's end. */
  placeAfter(cellId?: string): Place {
    const place = cellId === undefined ? this.last : this.places.get(cellId);
    if (!place) throw new UserError("There is no table yet. Load one first.");
    return place;
  }

  runOf(cellId: string): StageRun {
    const { run } = this.placeAfter(cellId);
    if (!run) throw new UserError("This stage has no result yet.");
    return run;
  }

  /** A task that lasts until the next edit or Stop. */
  task(cellId: string, runId = this.wantedRun): Task {
    return workerTask(this.listener, runId, cellId, () => this.wantedRun === runId);
  }

  /** A task for looking at a cell's table. It outlives edits that leave the table as it is, but not Stop. */
  viewTask(cellId: string): Task {
    const [{ table }, stops] = [this.placeAfter(cellId), this.stops];
    return workerTask(
      this.listener,
      this.wantedRun,
      cellId,
      () => this.stops === stops && this.places.get(cellId)?.table === table,
    );
  }

  stopViews(): void {
    this.stops++;
  }

  load(cell: DataCell & { source: DataSource }, files: Map<string, Blob>, task: Task): Promise<LoadedData> {
    const store: DataStore = {
      file: (key) => files.get(key),
      sample: async (name) => {
        const response = await fetch(this.samplesUrl + name).catch(() => undefined);
        if (!response?.ok)
          throw new UserError(
            `The sample ${quoted(name)} could not be fetched. Check the connection and reload.`,
          );
        return response.blob();
      },
    };
    return this.loader.load(cell, store, task);
  }

  async run(request: RunRequest): Promise<void> {
    const { runId, notebook } = request;
    // Every earlier task gives up at its next checkpoint.
    this.wantedRun = runId;
    for (const id of this.places.keys())
      if (!notebook.cells.some((cell) => cell.id === id)) this.places.delete(id);
    const publish = (report: CellReport, place: Place | undefined): void => {
      if (this.wantedRun !== runId) throw new Cancelled();
      this.places.set(report.cellId, place);
      this.last = place;
      this.listener.report(runId, report);
    };
    try {
      await this.runCells(request, publish);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  private revisionOf(result: object | undefined): string {
    return `${this.birth}.${identityOf(result)}`;
  }

  private async runData(cell: DataCell, { runId, files, halted }: RunRequest): Promise<CellReport> {
    const common = { cellId: cell.id, revision: "", inputFields: [], notices: [] };
    const { source } = cell;
    try {
      if (!source || halted.has(cell.id)) {
        this.loaded = undefined;
        return { ...common, status: source ? "failed" : "empty", problem: halted.get(cell.id) };
      }
      this.loaded = await this.load({ ...cell, source }, files, this.task(cell.id, runId));
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      this.loaded = undefined;
      return { ...common, status: "failed", problem: toProblem(error) };
    }
    const { table, notices, decided, original } = this.loaded;
    const missingCells = table.columns.reduce((sum, column) => sum + missingCount(column), 0);
    return {
      ...common,
      status: "done",
      revision: this.revisionOf(table),
      output: shapeOf(table),
      notices,
      data: { decided, missingCells, fileRows: original.rowCount, testRows: testRowCount(table) },
    };
  }

  private async runCells(
    request: RunRequest,
    publish: (report: CellReport, place: Place | undefined) => void,
  ): Promise<void> {
    const { notebook, runId, halted } = request;
    const dataReport = await this.runData(dataCellOf(notebook)!, request);
    const table = this.loaded?.table;
    let place: Place | undefined = table && { table, isCurrent: true, runs: new Map() };
    publish(dataReport, place);

    const outcomes =
      table && this.pipeline.run(table, stageCellsOf(notebook), (cell) => this.task(cell.id, runId), halted);
    for (const cell of notebook.cells) {
      if (cell.kind === "data" || cell.kind === "note") continue;
      if (cell.kind === "stage" && outcomes && place) {
        const outcome: Outcome = (await outcomes.next()).value;
        const { run, status } = outcome;
        place = run
          ? { table: run.output, isCurrent: true, runs: new Map([...run.earlier, [cell.id, run]]), run }
          : { ...place, isCurrent: place.isCurrent && status === "off", run: undefined };
        publish(await stageReport(outcome, this.revisionOf(run), this.task(cell.id, runId)), place);
      } else {
        const output = place?.isCurrent ? shapeOf(place.table) : undefined;
        const status = output ? "done" : "blocked";
        publish(
          {
            cellId: cell.id,
            status,
            revision: this.revisionOf(place?.table),
            inputFields: output?.fields ?? [],
            output,
            notices: [],
          },
          place,
        );
      }
    }
  }
}
