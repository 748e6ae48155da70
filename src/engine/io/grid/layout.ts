import type { ImportOptions } from "../../notebook/import-options";
import { looksLikeDate } from "../cells/dates";
import { looksLikeBoolean } from "../cells/infer";
import { spellsMissing } from "../cells/missing";
import { looksLikeNumber } from "../cells/numbers";

/** One row of a text file or a sheet. A blank row has no cells. */
export interface GridRow {
  cells: string[];
  line: number;
}

export type Kind = "number" | "date" | "boolean" | "word" | "gap";

/** Where the table is in the grid. */
export interface Layout {
  /** The line that the table starts on. */
  headerLine: number;
  header: GridRow[];
  /** The first line that may hold data. */
  dataLine: number;
  /** The rows above the table that are not blank. */
  preamble: GridRow[];
  /** What most cells of each column are. */
  kinds: Kind[];
  /** How many cells most rows have. */
  width: number;
}

const LONGEST_PREAMBLE = 100;

const UNIT =
  /^(?:[([].*[)\]]|[%°$€£].{0,3}|[kmcµμnd]?(?:m|g|s|l|L|V|A|W|Hz|Pa|N|J|mol)[²³23]?(?:\/\S+)?|h|min|sec|K|deg\w*|years?|yrs?|days?|units?|ppm|rpm|bar|hPa|lbs?|ft|in|mph|kWh|USD|EUR)$/;

export function kindOf(cell: string): Kind {
  if (cell === "" || spellsMissing(cell)) return "gap";
  if (looksLikeNumber(cell)) return "number";
  if (looksLikeDate(cell)) return "date";
  return looksLikeBoolean(cell) ? "boolean" : "word";
}

/** The commonest of some counts, and the larger one in a tie. */
export function usualCount(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export function commentMark(cell: string | undefined): string | undefined {
  return cell === undefined || spellsMissing(cell) ? undefined : /^(?:#|%|\/\/)/.exec(cell)?.[0];
}

/** A drawn line, as under the header of a Markdown table, or the fence around pasted text. */
export function isRule(cells: string[]): boolean {
  if (cells.length === 1 && /^```\w*$/.test(cells[0])) return true;
  return cells.every((cell) => /^[-=+:| ]*$/.test(cell)) && cells.some((cell) => /---|===|:-|-:/.test(cell));
}

export function extentOf(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

function filledCount(cells: string[]): number {
  return cells.filter(Boolean).length;
}

function columnKinds(body: GridRow[], width: number): Kind[] {
  return Array.from({ length: width }, (_, at) => {
    const kinds = body.map(({ cells }) => kindOf(cells[at] ?? "")).filter((kind) => kind !== "gap");
    const typed = kinds.find((kind) => kind !== "word");
    if (kinds.length === 0) return "gap";
    return typed && kinds.filter((kind) => kind === typed).length >= kinds.length * 0.5 ? typed : "word";
  });
}

/** Judges the first rows of a grid against the rows further down. */
class Judge {
  readonly rows: GridRow[];
  readonly width: number;
  readonly kinds: Kind[];
  private readonly extent: number;
  private readonly isTyped: boolean;
  private readonly body: GridRow[];

  constructor(rows: GridRow[]) {
    this.rows = rows;
    const plain = rows.filter(({ cells }) => !commentMark(cells[0]));
    const candidates = plain.length > 0 ? plain : rows;
    const split = candidates.filter(({ cells }) => filledCount(cells) > 1);
    const counted = split.length > 0 ? split : candidates;
    this.body = counted.slice(counted.length >> 1).slice(-60);
    this.width = usualCount(this.body.map(({ cells }) => cells.length));
    this.extent = usualCount(this.body.map(({ cells }) => extentOf(cells)));
    this.kinds = columnKinds(this.body, this.width);
    this.isTyped = this.kinds.some((kind) => kind !== "word" && kind !== "gap");
  }

  /** Over the columns of numbers, dates and booleans: how many cells are such, and how many are not. */
  private fit({ cells }: GridRow): { values: number; words: number } {
    let [values, words] = [0, 0];
    this.kinds.forEach((kind, at) => {
      if (kind === "word" || kind === "gap") return;
      const own = kindOf(cells[at] ?? "");
      if (own === kind) values++;
      else if (own !== "gap") words++;
    });
    return { values, words };
  }

  /** Years, or the 0, 1, 2… of a matrix, above numbers that are not like them. */
  private hasNumberedHeadings(row: GridRow): boolean {
    const places = [...row.cells.keys()].filter((at) => kindOf(row.cells[at]) === "number");
    const numbers = places.map((at) => Number(row.cells[at]));
    const below = this.body
      .filter(({ line }) => line > row.line)
      .flatMap(({ cells }) => places.map((at) => cells[at] ?? ""))
      .filter(Boolean);
    const step = numbers[1] - numbers[0];
    if (numbers.length === 0 || places.some((at) => !/^\d+$/.test(row.cells[at]))) return false;
    const isEven = numbers.every((number, at) => at === 0 || number - numbers[at - 1] === step);
    const isYear = (number: number): boolean => number >= 1800 && number <= 2100;
    const hasFractions = below.some((cell) => /\d[.,]\d/.test(cell));
    if (numbers.every(isYear) && !below.every((cell) => isYear(Number(cell)))) {
      const isRising = numbers.every((number, at) => at === 0 || number > numbers[at - 1]);
      if (numbers.length === 1) return hasFractions && places[0] > 0;
      return isRising || (isEven && step === -1);
    }
    return (
      isEven &&
      step === 1 &&
      numbers[0] <= 1 &&
      (row.cells[0] === "" || (hasFractions && (numbers[0] === 0 || numbers.length > 3)))
    );
  }

  private namesColumns(row: GridRow): boolean {
    const { values, words } = this.fit(row);
    return words > values || this.hasNumberedHeadings(row);
  }

  private isWide({ cells }: GridRow): boolean {
    return extentOf(cells) >= this.extent && filledCount(cells) >= Math.min(2, this.extent);
  }

  private isData(row: GridRow): boolean {
    const { values, words } = this.fit(row);
    return values > 0 && words === 0 && !this.hasNumberedHeadings(row);
  }

  /** Headings such as ",2020,,2021," that each span several columns of the row below. */
  private spansColumns(at: number): boolean {
    const [row, next] = [this.rows[at], this.rows[at + 1]];
    if (!next || next.line !== row.line + 1 || row.cells.length < extentOf(next.cells)) return false;
    if (
      !this.namesColumns(next) ||
      this.isData(next) ||
      (this.fit(next).values > 0 && !this.hasNumberedHeadings(next))
    )
      return false;
    const named = row.cells.filter(Boolean);
    const hasGap =
      row.cells.slice(0, extentOf(row.cells)).includes("") &&
      row.cells.slice(1, extentOf(next.cells)).includes("");
    const lower = next.cells.filter(Boolean);
    if (named.length === 1 && new Set(lower).size === lower.length && next.cells[0] !== "") return false;
    const namesIndex =
      filledCount(next.cells) > 1 && next.cells[0] === "" && row.cells[0] !== "" && named.length > 1;
    return hasGap || namesIndex || new Set(named).size < named.length;
  }

  private isPreamble(at: number): boolean {
    const row = this.rows[at];
    const { cells } = row;
    const next = this.rows[at + 1];
    if (!next) return false;
    if (isRule(cells)) return true;
    if (commentMark(cells[0])) {
      if (this.isData(row) && cells.length === this.width && !/^\S+ /.test(cells[0])) return false;
      const heads = this.isTyped
        ? this.isData(next) && !commentMark(next.cells[0]?.match(/^\S+ /)?.[0])
        : !/^\S+ /.test(cells[0]);
      return !(
        heads &&
        this.isWide(row) &&
        cells.length <= this.width + 1 &&
        (this.width > 1 || !/\s.*\s/.test(cells[0]))
      );
    }
    if (this.spansColumns(at)) return false;
    if (filledCount(cells) === 1 && this.extent > 1 && cells[0] !== "" && kindOf(cells[0]) !== "number") {
      // A lone name above unnamed columns is a header only when it is padded to their width.
      if (!(cells.length === this.width && this.width === 2 && this.isData(next))) return true;
    }
    if (this.isWide(row) && this.isData(row)) return false;
    const { values, words } = this.fit(row);
    if (values > 0 && words > 0 && cells.length * 2 <= this.width) return true;
    for (let below = at + 1; below < Math.min(this.rows.length, at + LONGEST_PREAMBLE); below++) {
      const other = this.rows[below];
      if (!this.isWide(other) || commentMark(other.cells[0])) continue;
      const isApart = other.line - row.line > below - at;
      if (!this.isTyped)
        return extentOf(cells) < this.extent && (isApart || filledCount(cells) * 2 <= this.extent);
      if (this.isData(other)) return false;
      if (
        this.namesColumns(other) &&
        (isApart || filledCount(cells) === 1 || extentOf(cells) < this.extent)
      ) {
        return below < this.rows.length - 1 && other.cells.join() !== cells.join();
      }
    }
    return false;
  }

  tableStart(): number {
    let at = 0;
    while (this.isPreamble(at)) at++;
    return at;
  }

  private isHeader(at: number): boolean {
    const row = this.rows[at];
    if (this.rows.length === at + 1) return row.cells.some((cell) => kindOf(cell) === "word");
    if (this.fit(row).words > 0 || this.hasNumberedHeadings(row)) return true;
    if (
      row.cells.some((cell, column) => this.kinds[column] === "gap" && kindOf(cell) === "word") &&
      this.fit(row).values === 0
    )
      return true;
    if (this.isTyped)
      return (
        this.fit(row).values === 0 &&
        filledCount(row.cells) > 0 &&
        this.kinds.every((kind, column) => kind !== "number" || kindOf(row.cells[column] ?? "") !== "gap")
      );
    // Among words alone, names are the ones that do not come again below.
    const others = this.rows.slice(at + 1).filter(({ cells }) => cells.join() !== row.cells.join());
    return (
      row.cells.length < 3 ||
      !row.cells.every((cell, column) => others.some(({ cells }) => cells[column] === cell))
    );
  }

  private holdsUnits(at: number): boolean {
    const row = this.rows[at];
    if (!row || at + 1 >= this.rows.length) return false;
    const { values, words } = this.fit(row);
    const units = row.cells.filter((cell, column) => this.kinds[column] !== "word" && UNIT.test(cell)).length;
    return values === 0 && words > 0 && (units * 2 >= words || words >= 3) && this.isData(this.rows[at + 1]);
  }

  headerDepth(start: number): number {
    if (!this.isHeader(start) && !this.spansColumns(start)) return 0;
    let depth = 1;
    while (depth < 4 && this.spansColumns(start + depth - 1)) depth++;
    // Below a deep header with a blank corner, pandas gives the name of its index a row of its own.
    const next = this.rows[start + depth];
    const namesIndex =
      depth > 1 &&
      next &&
      this.fit(next).values === 0 &&
      next.cells.every(
        (cell, at) => !cell || this.rows.slice(start, start + depth).every(({ cells }) => !cells[at]),
      );
    return namesIndex || this.holdsUnits(start + depth) ? depth + 1 : depth;
  }
}

/** `sample` is the top of the grid, and must have a row that is not blank. */
export function findLayout(sample: GridRow[], { headerLine, headerRows }: ImportOptions): Layout {
  const filled = sample.filter(({ cells }) => cells.length > 0);
  const rows = filled.filter(({ line }) => line >= (headerLine ?? 1));
  const judge = new Judge(rows);
  const start = headerLine === undefined ? judge.tableStart() : 0;
  const header = rows.slice(start, start + (headerRows ?? judge.headerDepth(start)));
  const firstLine = rows[start].line;
  return {
    headerLine: firstLine,
    header,
    dataLine: header.length > 0 ? header[header.length - 1].line + 1 : firstLine,
    preamble: filled.filter(({ line }) => line < firstLine),
    kinds: judge.kinds,
    width: judge.width,
  };
}
