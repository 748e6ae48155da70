import type { LoadedTable } from "../io/read";
import type { ImportOptions } from "../notebook/import-options";
import type { DataCell, DataSource } from "../notebook/schema";
import type { ReadOther } from "../pipeline/pipeline";
import type { OtherTable } from "../stages/core/stage";
import type { Table } from "../table/table";
import type { Task } from "../task";
import { withCopies, withValues } from "./edits";
import { emptyInTestRows, guessRoles, withRoles } from "./guess-roles";
import { type DataStore, readSecondSource, readSource } from "./sources";
import { splitRows } from "./split";
import { withSecondTable, withTestRows } from "./test-rows";

/** A data cell's table: the file as read, then the user's edits, then the test rows. */
export interface LoadedData extends LoadedTable {
  /** As read, before anything else. */
  original: Table;
  /** With a second table: whether most of its columns are in the first. */
  secondTableFits?: boolean;
  /** Which rows the test rows are, where their settings alone do not say. */
  testSummary?: string;
  /** The bytes that were read. A typed table has none. */
  blob?: Blob;
}

/** Columns that say only where a row belongs: its file, or its group where whole groups are held back. */
function labelsOfRows({ test }: DataCell, { decided }: LoadedData): string[] {
  const group = test?.kind === "split" && test.method === "group" ? test.column : undefined;
  return [decided.combined?.column, group].filter((name) => name !== undefined);
}

/** Turns a data cell into its table. Each step is remembered, so an edit never reads the file again. */
export class DataLoader {
  /** Each table as it was last read, by where it comes from. */
  private readonly reads = new Map<string, { options: string; read: LoadedTable }>();
  /** The later steps, by the object that each starts from, so that they go when it does. */
  private readonly steps = new WeakMap<object, Map<string, { settings: string; result: unknown }>>();

  /** Frees the tables that none of these sources gives. */
  keepOnly(sources: readonly DataSource[]): void {
    const wanted = new Set(sources.map((source) => JSON.stringify(source)));
    for (const key of this.reads.keys()) if (!wanted.has(key)) this.reads.delete(key);
  }

  async read(source: DataSource, options: ImportOptions, store: DataStore, task: Task): Promise<LoadedTable> {
    const key = JSON.stringify(source);
    if (this.reads.get(key)?.options !== JSON.stringify(options))
      this.reads.set(key, {
        options: JSON.stringify(options),
        read: await readSource(source, options, store, task),
      });
    return this.reads.get(key)!.read;
  }

  /** For the stages that name a table of their own. */
  othersIn(store: DataStore): ReadOther {
    return async ({ source, options = {} }, task) => {
      if (!source) return undefined;
      const read = await this.read(source, options, store, task);
      return this.step<OtherTable>("other", read, null, () => ({ ...read, source, options }));
    };
  }

  private async step<T>(
    name: string,
    input: object,
    settings: unknown,
    compute: () => T | Promise<T>,
  ): Promise<T> {
    const done = this.steps.get(input) ?? new Map<string, { settings: string; result: unknown }>();
    this.steps.set(input, done);
    const key = JSON.stringify(settings);
    if (done.get(name)?.settings !== key) done.set(name, { settings: key, result: await compute() });
    return done.get(name)!.result as T;
  }

  async load(cell: DataCell & { source: DataSource }, store: DataStore, task: Task): Promise<LoadedData> {
    const loaded = await this.loadRows(cell, store, task);
    const { table, original } = loaded;
    const lacked = cell.test?.kind === "table" ? emptyInTestRows(table) : [];
    const ignored = labelsOfRows(cell, loaded);
    const guessed = await this.step("guess", original, [lacked, ignored], () =>
      guessRoles(original, lacked, ignored),
    );
    const roles = cell.roles ?? {};
    return {
      ...loaded,
      table: await this.step("roles", table, roles, () => withRoles(table, guessed, roles)),
    };
  }

  private async loadRows(
    cell: DataCell & { source: DataSource },
    store: DataStore,
    task: Task,
  ): Promise<LoadedData> {
    const { source, options = {}, edits: { copies = [], values = [] } = {}, test } = cell;
    const read = await this.read(source, options, store, task);
    const original = read.table;
    const extended = await this.step("copies", original, copies, () => withCopies(original, copies));
    const edited = await this.step("values", extended, values, () => withValues(extended, values));
    const loaded = { ...read, original, table: edited.table, notices: [...read.notices, ...edited.notices] };

    if (test?.kind === "split") {
      // Added rows train, or an added outlier might change nothing.
      const { isTest, summary, notices } = await this.step("draw", extended, test, () =>
        splitRows(original, extended.rowCount, test, task),
      );
      return {
        ...loaded,
        table: await this.step("split", edited, test, () => withTestRows(edited.table, isTest)),
        testSummary: summary,
        notices: [...loaded.notices, ...notices],
      };
    }
    if (test?.kind === "table") {
      const second = await this.step("second", read, test, () =>
        readSecondSource(test.source, read, options, store, task),
      );
      const joined = await this.step("join", edited, test, () =>
        withSecondTable(edited.table, second.table, test.source.name),
      );
      // A fix would change how the first table is read.
      const secondNotices = second.notices.map(({ level, message }) => ({
        level,
        message: `In ${test.source.name}: ${message}`,
      }));
      return {
        ...loaded,
        table: joined.table,
        secondTableFits: joined.fits,
        notices: [...loaded.notices, ...secondNotices, ...joined.notices],
      };
    }
    return loaded;
  }
}
