import type { ImportOptions, ChosenType } from "../notebook/import-options";
import { type Fix, type Notice, UserError } from "../problems";
import type { Column } from "../table/column";
import type { FirstRows, Task } from "../task";
import { countOf, listOf, quoted, quotedList, shorten } from "../wording";
import type { ColumnDecision, LoadedTable, Quirk, ReadDecisions } from "./decisions";
import type { FirstTable } from "./first-table";

const NOTICES_OF_A_KIND = 8;
/** About what a screen holds. */
export const FIRST_ROW_COUNT = 12;
export const FIRST_COLUMN_COUNT = 24;

/** Counts the lines or rows where something happened, and keeps the first few for a notice. */
export class Places {
  count = 0;
  private readonly first: string[] = [];

  add(place: number): void {
    if (this.count++ < 5) this.first.push(String(place));
  }

  /** "line 3", "rows 2, 5 and 9". */
  describe(unit: string): string {
    return `${unit}${this.count === 1 ? "" : "s"} ${listOf(this.first, 5, this.count)}`;
  }
}

export interface ReadColumn {
  column: Column;
  details?: Omit<ColumnDecision, "name" | "type" | "position">;
}

/** One read of one file: the user's choices, and what has been decided and noticed so far. */
export class Reading {
  readonly fileName: string;
  options: ImportOptions;
  readonly task: Task;
  /** Set when this file is a second table: test rows, or rows to apply a pipeline to. */
  readonly first?: FirstTable;
  readonly decided: Partial<ReadDecisions> = {};
  private readonly notices: Notice[] = [];
  private readonly quirks = new Set<Quirk>();
  private readonly missing = new Set<string>();
  private readonly columnsWithMissing = new Set<string>();
  private readonly offers = new Map<string, "number" | "date">();
  private readonly columnsOfKind = new Map<string, string[]>();

  constructor(fileName: string, options: ImportOptions, task: Task, first?: FirstTable) {
    this.fileName = fileName;
    this.options = options;
    this.task = task;
    this.first = first;
  }

  /** Settings that the file's container has shown. The user's own choices overrule them. */
  assume(known: ImportOptions): void {
    const chosen = Object.entries(this.options).filter(([, value]) => value !== undefined);
    this.options = { ...known, ...Object.fromEntries(chosen) };
  }

  /** `problem` continues a sentence that starts with the file's name. */
  refusal(problem: string, ...fixes: Fix[]): UserError {
    return new UserError(`${quoted(this.fileName)} ${problem}`, fixes);
  }

  emptyFile(): UserError {
    return this.refusal("is empty. Choose a file that holds a table.");
  }

  /** For what a library throws on bytes that it cannot make sense of. */
  async orDamaged<T>(kind: string, work: () => T | Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof UserError || (error as Error | undefined)?.name === "Cancelled") throw error;
      const detail = error instanceof Error ? ` (${error.message.slice(0, 120)})` : "";
      throw this.refusal(
        `could not be read as ${kind}${detail}. It may be damaged or incomplete: save or download it again.`,
      );
    }
  }

  /** Returns a function that forgets whatever is noticed from now on, for a read that starts again. */
  remember(): () => void {
    const noticeCount = this.notices.length;
    const quirks = [...this.quirks];
    return () => {
      this.notices.length = noticeCount;
      for (const found of [
        this.quirks,
        this.missing,
        this.columnsWithMissing,
        this.columnsOfKind,
        this.offers,
      ])
        found.clear();
      for (const quirk of quirks) this.quirks.add(quirk);
    };
  }

  /** Lets the user see the top of the table while the rest is read. */
  showFirstRows(make: () => Omit<FirstRows, "columnCount">): void {
    if (!this.task.showFirstRows) return;
    const { names, rows } = make();
    const shown = names.slice(0, FIRST_COLUMN_COUNT);
    this.task.showFirstRows({
      columnCount: names.length,
      names: shown.map((name) => shorten(name, 80)),
      rows: rows.slice(0, FIRST_ROW_COUNT).map((cells) => shown.map((_, at) => shorten(cells[at] ?? "", 80))),
    });
  }

  quirk(quirk: Quirk): void {
    this.quirks.add(quirk);
  }

  notice(level: Notice["level"], message: string, ...fixes: Fix[]): void {
    this.notices.push(fixes.length > 0 ? { level, message, fixes } : { level, message });
  }

  /** A notice that may hold for thousands of columns. Past the first few, those of a `kind` are only listed. */
  columnNotice(kind: string, name: string, level: Notice["level"], message: string, ...fixes: Fix[]): void {
    const names = this.columnsOfKind.get(kind) ?? [];
    this.columnsOfKind.set(kind, names);
    if (names.push(name) <= NOTICES_OF_A_KIND) this.notice(level, `${quoted(name)} ${message}`, ...fixes);
  }

  sawMissing(name: string, spellings: Iterable<string>): void {
    for (const spelling of spellings) {
      this.missing.add(spelling);
      this.columnsWithMissing.add(name);
    }
  }

  chosenType(name: string): ChosenType | undefined {
    const { types } = this.options;
    // The first table's types hold for a second, so that "007" is text in both.
    return this.first?.column(name)?.type ?? (types && Object.hasOwn(types, name) ? types[name] : undefined);
  }

  /** For text that the file itself calls text, although every cell is a number or a date. One fix converts all. */
  offerType(name: string, type: "number" | "date"): void {
    this.offers.set(name, type);
  }

  private noticeOffers(): void {
    for (const type of ["number", "date"] as const) {
      const offers = [...this.offers].filter(([, offered]) => offered === type);
      if (offers.length === 0) continue;
      const [holds, itWas] = offers.length > 1 ? ["hold", "they were"] : ["holds", "it was"];
      this.notice(
        "hint",
        `${quotedList(offers.map(([name]) => name))} ${holds} ${type}s that the file stores as text, so ${itWas} read as text.`,
        {
          label: `Read as ${type}s`,
          importOptions: { types: { ...this.options.types, ...Object.fromEntries(offers) } },
        },
      );
    }
  }

  typeFix(label: string, name: string, type: ChosenType): Fix {
    return { label, importOptions: { types: { ...this.options.types, [name]: type } } };
  }

  finish(
    format: ReadDecisions["format"],
    rowCount: number,
    read: ReadColumn[],
    positions?: number[],
  ): LoadedTable {
    this.noticeOffers();
    for (const [kind, names] of this.columnsOfKind) {
      const others = names.slice(NOTICES_OF_A_KIND);
      if (others.length > 0)
        this.notice(
          "info",
          `${countOf(others.length, "more column has", "more columns have")} ${kind}: ${quotedList(others)}.`,
        );
    }
    if (this.missing.size > 0) {
      this.notice(
        "info",
        `Read ${quotedList([...this.missing])} as missing in ${quotedList([...this.columnsWithMissing])}.`,
      );
    }
    if (rowCount === 0) this.notice("warning", `${quoted(this.fileName)} has no rows.`);
    return {
      table: { rowCount, columns: read.map(({ column }) => column) },
      notices: this.notices,
      decided: {
        gzip: false,
        ...this.decided,
        format,
        missing: [...this.missing],
        quirks: [...this.quirks],
        columns: read.map(({ column: { name, type }, details }, at) => ({
          name,
          type,
          position: positions?.[at] ?? at,
          ...details,
        })),
      },
    };
  }
}
