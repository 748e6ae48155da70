import type { StageRun } from "../stages/core/stage";
import { takeRowsOrMissing } from "../table/rows";
import { addColumns, findColumn, type Table } from "../table/table";
import { parentsIn } from "./makers";
import { targetNames } from "./target-columns";

const NAMES_COLUMNS = ["KeepColumns", "DropColumns", "RenameColumns"];

/** Follows the target through the stages, for new rows that lack it because it is what will be predicted. */
export class AbsentTarget {
  private readonly names: Set<string>;

  constructor(runs: readonly StageRun[], table: Table) {
    const isForModel = runs.some(({ stage, params }) => params.labelCol || stage.id === "VectorAssembler");
    const targets = isForModel ? [...targetNames(runs)] : [];
    this.names = new Set(
      targets.filter((name) => findColumn(runs[0].input, name) && !findColumn(table, name)),
    );
  }

  get isAbsent(): boolean {
    return this.names.size > 0;
  }

  /** The stage works on the target alone, so it has nothing to do. */
  skips({ read }: StageRun): boolean {
    return read.length > 0 && read.every(({ name }) => this.names.has(name));
  }

  /** A stage that takes each column by itself gets an empty target. Any other must report that it lacks it. */
  inputFor({ stage, read, input }: StageRun, table: Table): Table {
    if (!stage.mapsColumns && !NAMES_COLUMNS.includes(stage.id)) return table;
    const noRows = new Uint32Array(table.rowCount).fill(input.rowCount);
    const absent = read.filter(({ name }) => this.names.has(name));
    return addColumns(
      table,
      absent.map((column) => takeRowsOrMissing(column, input.rowCount, noRows)),
    );
  }

  /** The table after a stage, without the target and what the stage makes of it. */
  after(run: StageRun, table: Table): Table {
    const isOfTarget = (name: string): boolean => {
      const parents = parentsIn(run, name);
      return parents.length > 0 && parents.every((parent) => this.names.has(parent));
    };
    const absent = run.output.columns.map(({ name }) => name).filter(isOfTarget);
    const kept = table.columns.filter(({ name }) => !absent.includes(name));
    this.names.clear();
    for (const name of absent) this.names.add(name);
    return { ...table, columns: kept };
  }
}
