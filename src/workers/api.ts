import type { Additions } from "../engine/advice/additions";
import type { Choice } from "../engine/advice/choice";
import type { Advice } from "../engine/advice/column-advice";
import { type ColumnGroup, columnGroups } from "../engine/advice/column-groups";
import type { Offer } from "../engine/advice/drafts";
import type { MenuOffer } from "../engine/advice/offers";
import { withAddedRow } from "../engine/data/outlier";
import type { CellCode } from "../engine/export/spark/script/cell-code";
import type { ExportTarget } from "../engine/export/targets";
import type { FolderFile } from "../engine/io/archive/folder";
import { type OutputFormat, type WriteOptions, writeTable } from "../engine/io/write";
import { watchForMissingParts } from "../engine/missing-part";
import { type Bundle, embedFiles, extractFiles } from "../engine/notebook/bundle";
import { parseNotebook } from "../engine/notebook/parse";
import type {
  ChartSettings,
  DataCell,
  DataEdits,
  DataSource,
  Notebook,
  StageCell,
} from "../engine/notebook/schema";
import { checkPipeline } from "../engine/pipeline/check";
import { stageOf } from "../engine/pipeline/plan";
import { paramsForCopy, suggestParams } from "../engine/pipeline/propose";
import { type Notice, type RawParams, toProblem, UserError } from "../engine/problems";
import { toPlainJson } from "../engine/stages/core/params";
import type { LearnedTable } from "../engine/stages/core/stage";
import { describeStages, type StageDescription } from "../engine/stages/descriptions";
import { findStage } from "../engine/stages/registry";
import { digestChart } from "../engine/summaries/charts/chart";
import type { ChartDigest, ChartFocus } from "../engine/summaries/charts/digest";
import { suggestChartColumns, suggestComparedColumns } from "../engine/summaries/charts/suggest";
import type { ComparedScaler } from "../engine/summaries/comparison";
import { type ExplainedValue, explainValue, type ValueRequest } from "../engine/summaries/explanation";
import { type GridRow, gridRows, type GridSort } from "../engine/summaries/grid";
import { type ColumnHeading, columnHeading } from "../engine/summaries/headings";
import type { HistoryStep } from "../engine/summaries/history";
import type { Overview } from "../engine/summaries/overview/columns";
import type { Correlations } from "../engine/summaries/overview/correlations";
import type { MissingMap } from "../engine/summaries/overview/missing-map";
import {
  type Selection,
  selectedRows,
  type SelectionSummary,
  summarizeSelection,
} from "../engine/summaries/selection";
import type { SelectionFilter } from "../engine/summaries/selection-filter";
import { digestStage, type StagePictureDigest } from "../engine/summaries/stage-picture";
import { keepRows } from "../engine/table/rows";
import { schemaOf } from "../engine/table/schema";
import { getColumn, type Table } from "../engine/table/table";
import { Cancelled, type Task } from "../engine/task";
import { quoted } from "../engine/wording";
import type { ExportedFile } from "./exports";
import type { Attempt, EngineListener } from "../cells/reports";
import { type RunRequest, Workspace } from "./workspace";

async function attempt<T>(work: () => T | Promise<T>): Promise<Attempt<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { problem: error instanceof Cancelled ? { message: error.message } : toProblem(error) };
  }
}

/** All that the page can ask of the worker. Answers are small: never a whole column. */
export class EngineApi {
  private workspace!: Workspace;

  start(listener: EngineListener, samplesUrl: string): StageDescription[] {
    this.workspace = new Workspace(listener, samplesUrl);
    watchForMissingParts(() => listener.partMissing());
    return describeStages();
  }

  run(request: RunRequest): Promise<Attempt<void>> {
    return attempt(() => this.workspace.run(request));
  }

  /** Answers as soon as the worker is free to. A run is stopped by sending another. */
  stopViews(): Attempt<void> {
    this.workspace.stopViews();
    return { value: undefined };
  }

  /** Reads a table before the notebook takes it, and says whether the stages find their columns in it. */
  tryData(
    cell: DataCell & { source: DataSource },
    files: Map<string, Blob>,
    stages: StageCell[],
  ): Promise<Attempt<{ suits: boolean; secondTableFits?: boolean }>> {
    return attempt(async () => {
      const { table, secondTableFits } = await this.workspace.load(cell, files, this.workspace.task(cell.id));
      return {
        suits: checkPipeline(schemaOf(table), stages).every((checked) => !checked.problem),
        secondTableFits,
      };
    });
  }

  /** Parameters for a stage dropped after the named cell. */
  suggest(stageId: string, afterId: string): Promise<Attempt<RawParams | undefined>> {
    return attempt(() => {
      const { table, runs, isCurrent } = this.workspace.placeAfter(afterId);
      return isCurrent ? suggestParams(stageOf(stageId), table, runs) : undefined;
    });
  }

  suggestChartColumns(afterId: string): Promise<Attempt<string[]>> {
    return attempt(() => suggestChartColumns(this.workspace.placeAfter(afterId).table));
  }

  suggestComparedColumns(afterId: string): Promise<Attempt<string[]>> {
    return attempt(() => suggestComparedColumns(this.workspace.placeAfter(afterId).table));
  }

  /** `before` holds the stage cells in front of this one. */
  chooseColumns(
    cell: StageCell,
    afterId: string,
    chosen: string[],
    before: StageCell[],
  ): Promise<Attempt<Choice>> {
    return attempt(async () => {
      const { chooseWithConversions } = await import("../engine/advice/choice");
      return chooseWithConversions(
        cell,
        chosen,
        this.workspace.placeAfter(afterId),
        before,
        this.workspace.viewTask(afterId),
      );
    });
  }

  columnGroups(afterId: string, stageId?: string): Promise<Attempt<ColumnGroup[]>> {
    return attempt(() => columnGroups(this.workspace.placeAfter(afterId).table, findStage(stageId ?? "")));
  }

  offers(cellId: string, columns: string[]): Promise<Attempt<MenuOffer[]>> {
    return attempt(async () =>
      (await import("../engine/advice/offers")).offersFor(this.workspace.placeAfter(cellId).table, columns),
    );
  }

  /** What to add after the named cell. The offer may instead join one of `joinable`. */
  additions(offer: Offer, afterId: string, joinable: StageCell[]): Promise<Attempt<Additions>> {
    return attempt(async () => {
      const [{ draftsFor }, { additionsFor }] = await Promise.all([
        import("../engine/advice/drafts"),
        import("../engine/advice/additions"),
      ]);
      const { table, runs } = this.workspace.placeAfter(afterId);
      return additionsFor(
        await draftsFor(offer, table, runs, this.workspace.viewTask(afterId)),
        joinable,
        runs,
      );
    });
  }

  /** For each column of one cell's table, given what has been done to it by the end of another. */
  advice(cellId: string, endId: string): Promise<Attempt<Map<string, Advice>>> {
    return attempt(async () => {
      const { adviceOn } = await import("../engine/advice/column-advice");
      const { table, runs } = this.workspace.placeAfter(endId);
      const names = this.workspace.placeAfter(cellId).table.columns.map(({ name }) => name);
      return adviceOn(names, table, runs, this.workspace.viewTask(endId));
    });
  }

  overview(cellId: string): Promise<Attempt<Overview>> {
    return this.look(cellId, async (table, task) =>
      (await import("../engine/summaries/overview/columns")).overviewOf(table, task),
    );
  }

  correlations(cellId: string, selected: string[]): Promise<Attempt<Correlations>> {
    return this.look(cellId, async (table, task) =>
      (await import("../engine/summaries/overview/correlations")).correlationsOf(table, selected, task),
    );
  }

  missingMap(cellId: string): Promise<Attempt<MissingMap>> {
    return this.look(cellId, async (table, task) =>
      (await import("../engine/summaries/overview/missing-map")).missingMapOf(table, task),
    );
  }

  /** Up to the named cell. */
  history(cellId: string, column: string): Promise<Attempt<HistoryStep[]>> {
    return attempt(async () => {
      const { historyOf } = await import("../engine/summaries/history");
      const { loaded, runs } = this.workspace.placeAfter(cellId);
      return historyOf(loaded, [...runs.values()], column);
    });
  }

  private look<T>(cellId: string, digest: (table: Table, task: Task) => Promise<T>): Promise<Attempt<T>> {
    return attempt(() => digest(this.workspace.placeAfter(cellId).table, this.workspace.viewTask(cellId)));
  }

  paramsForCopy(cell: StageCell): Promise<Attempt<RawParams>> {
    return attempt(() => paramsForCopy(this.workspace.runOf(cell.id), cell.params ?? {}));
  }

  rows(
    cellId: string,
    columns: string[],
    start: number,
    end: number,
    sort?: GridSort,
    selection?: Selection,
  ): Promise<Attempt<GridRow[]>> {
    return attempt(() => {
      const { table } = this.workspace.placeAfter(cellId);
      const selected = selection && selectedRows(this.tableOf(cellId, selection), selection, table);
      return gridRows(table, columns, start, end, sort, selected);
    });
  }

  headings(cellId: string, columns: string[]): Promise<Attempt<Map<string, ColumnHeading>>> {
    return this.look(
      cellId,
      async (table) => new Map(columns.map((name) => [name, columnHeading(table, getColumn(table, name))])),
    );
  }

  picture(
    cellId: string,
    choices: RawParams = {},
    settings?: ChartSettings,
    focus?: ChartFocus,
  ): Promise<Attempt<StagePictureDigest>> {
    return attempt(() =>
      digestStage(this.workspace.runOf(cellId), choices, settings, this.workspace.viewTask(cellId), focus),
    );
  }

  chart(
    cellId: string,
    columns: string[],
    settings?: ChartSettings,
    focus?: ChartFocus,
  ): Promise<Attempt<ChartDigest | undefined>> {
    return attempt(() =>
      digestChart([{ title: "", table: this.workspace.placeAfter(cellId).table, columns }], settings, focus),
    );
  }

  /** The table that a selection in a cell's chart was made in. */
  private tableOf(cellId: string, { isBefore }: Selection): Table {
    return isBefore ? this.workspace.runOf(cellId).input : this.workspace.placeAfter(cellId).table;
  }

  countSelected(cellId: string, selection: Selection): Promise<Attempt<SelectionSummary>> {
    return attempt(() => summarizeSelection(this.tableOf(cellId, selection), selection));
  }

  filterSelected(cellId: string, selection: Selection, keeps: boolean): Promise<Attempt<SelectionFilter>> {
    return attempt(async () => {
      const { filterFor } = await import("../engine/summaries/selection-filter");
      return filterFor(
        this.tableOf(cellId, selection),
        this.workspace.placeAfter(cellId).table,
        selection,
        keeps,
      );
    });
  }

  compare(cellId: string, columns: string[]): Promise<Attempt<ComparedScaler[]>> {
    return attempt(async () => {
      const { compareScalers } = await import("../engine/summaries/comparison");
      return compareScalers(
        this.workspace.placeAfter(cellId).table,
        columns,
        this.workspace.viewTask(cellId),
      );
    });
  }

  /** The data's edits with one more row, which is an outlier in `column` if one is named. */
  editsWithRow(cellId: string, edits: DataEdits, column?: string): Promise<Attempt<DataEdits>> {
    return attempt(() => {
      const { table, original } = this.workspace.placeAfter(cellId).data.loaded;
      return withAddedRow(table, original.rowCount, edits, column);
    });
  }

  learned(cellId: string): Promise<Attempt<LearnedTable[]>> {
    return attempt(() => {
      const run = this.workspace.runOf(cellId);
      return run.stage.learned?.(run) ?? [];
    });
  }

  fitted(cellId: string): Promise<Attempt<RawParams>> {
    return attempt(() => toPlainJson(this.workspace.runOf(cellId).fitted));
  }

  explain(cellId: string, value: ValueRequest): Promise<Attempt<ExplainedValue | undefined>> {
    return attempt(() => explainValue(this.workspace.runOf(cellId), value));
  }

  result(
    format: OutputFormat,
    options: WriteOptions,
    onlyTestRows: boolean,
  ): Promise<Attempt<{ blob: Blob; notices: Notice[] }>> {
    return attempt(() => {
      const { table, isCurrent } = this.workspace.placeAfter();
      if (!isCurrent)
        throw new UserError("A stage has failed, so there is no result yet. Mend it or switch it off first.");
      const rows = onlyTestRows ? keepRows(table, (row) => table.isTest?.[row] === 1) : table;
      return writeTable(rows, format, options, this.workspace.task(""));
    });
  }

  exportPipeline(target: ExportTarget, notebook: Notebook): Promise<Attempt<ExportedFile>> {
    return attempt(async () => (await import("./exports")).exportFile(this.workspace, target, notebook));
  }

  cellCode(cellId: string, notebook: Notebook): Promise<Attempt<CellCode>> {
    return attempt(async () => (await import("./exports")).cellCode(this.workspace, cellId, notebook));
  }

  saveNotebook(bundle: Bundle): Promise<Attempt<Blob>> {
    return attempt(
      async () =>
        new Blob([`${JSON.stringify(await embedFiles(bundle), null, 2)}\n`], { type: "application/json" }),
    );
  }

  packFolder(name: string, files: FolderFile[]): Promise<Attempt<Blob>> {
    return attempt(async () => (await import("../engine/io/archive/folder")).packFolder(name, files));
  }

  openNotebook(name: string, blob: Blob): Promise<Attempt<Bundle>> {
    return attempt(async () => extractFiles(parseNotebook(await blob.text(), quoted(name))));
  }
}
