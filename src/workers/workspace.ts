import type { Place, Tables } from "../cells/computation";
import { computeCell } from "../cells/computations";
import { isComputed, sourcesOf } from "../cells/kinds";
import type { EngineListener } from "../cells/reports";
import { DataLoader, type LoadedData } from "../engine/data/loader";
import type { DataStore } from "../engine/data/sources";
import type { DataCell, DataSource, Notebook, StageCell } from "../engine/notebook/schema";
import { Pipeline } from "../engine/pipeline/pipeline";
import { type Problem, UserError } from "../engine/problems";
import type { OtherTable, StageRun } from "../engine/stages/core/stage";
import { identityOf } from "../engine/summaries/remember";
import type { Table } from "../engine/table/table";
import { Cancelled, type Task } from "../engine/task";
import { quoted } from "../engine/wording";
import { workerTask } from "./worker-task";

export interface RunRequest {
  runId: number;
  notebook: Notebook;
  files: Map<string, Blob>;
  /** Cells that must not run, with the reason. */
  halted: Map<string, Problem>;
}

/** Owns every table, and keeps them in step with the notebook. */
export class Workspace implements Tables {
  private readonly places = new Map<string, Place | undefined>();
  private last?: Place;
  private wantedRun = 0;
  private stops = 0;
  private readings = 0;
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

  task(cellId: string, runId = this.wantedRun): Task {
    return workerTask(this.listener, runId, cellId, () => this.wantedRun === runId);
  }

  viewTask(cellId: string): Task {
    const [{ table }, stops] = [this.placeAfter(cellId), this.stops];
    return workerTask(
      this.listener,
      this.wantedRun,
      cellId,
      () => this.stops === stops && this.places.get(cellId)?.table === table,
    );
  }

  readingTask(cellId: string): Task {
    const [reading, stops] = [++this.readings, this.stops];
    const isWanted = (): boolean => this.stops === stops && this.readings === reading;
    let isShown = false;
    return {
      ...workerTask(this.listener, this.wantedRun, cellId, isWanted),
      showFirstRows: (first) => {
        if (!isShown && isWanted()) this.listener.firstRows(first);
        isShown = true;
      },
    };
  }

  stopViews(): void {
    this.stops++;
  }

  storeOf(files: Map<string, Blob>): DataStore {
    return {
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
  }

  load(cell: DataCell & { source: DataSource }, files: Map<string, Blob>, task: Task): Promise<LoadedData> {
    return this.loader.load(cell, this.storeOf(files), task);
  }

  inputOf(cellId: string): Table | undefined {
    const place = this.places.get(cellId);
    // A cell that fails or is off hands on the table that reached it.
    return place?.run?.input ?? place?.table;
  }

  readOther(cell: StageCell, files: Map<string, Blob>, task: Task): Promise<OtherTable | undefined> {
    return this.loader.othersIn(this.storeOf(files))(cell, task);
  }

  async run(request: RunRequest): Promise<void> {
    // Every earlier task gives up at its next checkpoint.
    this.wantedRun = request.runId;
    const { notebook } = request;
    for (const id of this.places.keys())
      if (!notebook.cells.some((cell) => cell.id === id)) this.places.delete(id);
    this.loader.keepOnly(sourcesOf(notebook));
    this.pipeline.keepOnly(notebook.cells);
    try {
      await this.runCells(request);
    } catch (error) {
      if (!(error instanceof Cancelled)) throw error;
    }
  }

  private async runCells({ runId, notebook, files, halted }: RunRequest): Promise<void> {
    const shared = { notebook, store: this.storeOf(files), loader: this.loader, pipeline: this.pipeline };
    let before: Place | undefined;
    for (const cell of notebook.cells.filter(isComputed)) {
      const services = { ...shared, task: this.task(cell.id, runId), halt: halted.get(cell.id) };
      const { report, place, result } = await computeCell(cell, before, services);
      if (this.wantedRun !== runId) throw new Cancelled();
      this.places.set(cell.id, place);
      this.last = before = place;
      this.listener.report(runId, {
        ...report,
        cellId: cell.id,
        revision: `${this.birth}.${identityOf(result)}`,
      });
    }
  }
}
