import { commentMark, extentOf, filledCount, type GridRow, type Kind, kindOf, usualCount } from "./rows";

function columnKinds(body: GridRow[], width: number): Kind[] {
  return Array.from({ length: width }, (_, at) => {
    const kinds = body.map(({ cells }) => kindOf(cells[at] ?? "")).filter((kind) => kind !== "gap");
    const typed = kinds.find((kind) => kind !== "word");
    if (kinds.length === 0) return "gap";
    return typed && kinds.filter((kind) => kind === typed).length >= kinds.length * 0.5 ? typed : "word";
  });
}

/** What the rows further down a grid are like, to judge its first rows against. */
export class Body {
  /** How many cells most rows have. */
  readonly width: number;
  /** The same without blank cells at the end. */
  readonly extent: number;
  readonly kinds: Kind[];
  /** Some column holds numbers, dates or booleans. */
  readonly isTyped: boolean;
  private readonly rows: GridRow[];

  constructor(rows: GridRow[]) {
    const plain = rows.filter(({ cells }) => !commentMark(cells[0]));
    const candidates = plain.length > 0 ? plain : rows;
    const split = candidates.filter(({ cells }) => filledCount(cells) > 1);
    const counted = split.length > 0 ? split : candidates;
    this.rows = counted.slice(counted.length >> 1).slice(-60);
    this.width = usualCount(this.rows.map(({ cells }) => cells.length));
    this.extent = usualCount(this.rows.map(({ cells }) => extentOf(cells)));
    this.kinds = columnKinds(this.rows, this.width);
    this.isTyped = this.kinds.some((kind) => kind !== "word" && kind !== "gap");
  }

  isTypedAt(position: number): boolean {
    const kind = this.kinds[position] ?? "gap";
    return kind !== "word" && kind !== "gap";
  }

  /** Whether a later row has this cell in the same column, or one that differs only in its digits, as S2 from S1. */
  hasCellLike({ cells, line }: GridRow, position: number): boolean {
    const shapeOf = (cell = ""): string => cell.replace(/\d+/g, "0");
    const shape = shapeOf(cells[position]);
    const isAgain = (other: GridRow): boolean => other.cells.every((cell, at) => cell === cells[at]);
    return this.rows.some(
      (other) => other.line > line && shapeOf(other.cells[position]) === shape && !isAgain(other),
    );
  }

  /** Over the columns of numbers, dates and booleans: how many cells are such, and how many are not. */
  fit({ cells }: GridRow): { values: number; words: number } {
    let [values, words] = [0, 0];
    this.kinds.forEach((kind, at) => {
      if (!this.isTypedAt(at)) return;
      const own = kindOf(cells[at] ?? "");
      if (own === kind) values++;
      else if (own !== "gap") words++;
    });
    return { values, words };
  }

  /** Years, wavelengths, or the 0, 1, 2… of a matrix, above numbers that are not like them. */
  hasNumberedHeadings(row: GridRow): boolean {
    const places = [...row.cells.keys()].filter((at) => kindOf(row.cells[at]) === "number");
    const numbers = places.map((at) => Number(row.cells[at]));
    const below = this.rows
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
    if (isEven && step > 1 && hasFractions && numbers.length >= 3 && places[0] > 0) return true;
    return (
      isEven &&
      step === 1 &&
      numbers[0] <= 1 &&
      (row.cells[0] === "" || (hasFractions && (numbers[0] === 0 || numbers.length > 3)))
    );
  }

  namesColumns(row: GridRow): boolean {
    const { values, words } = this.fit(row);
    return words > values || this.hasNumberedHeadings(row);
  }

  isWide({ cells }: GridRow): boolean {
    return extentOf(cells) >= this.extent && filledCount(cells) >= Math.min(2, this.extent);
  }

  isData(row: GridRow): boolean {
    const { values, words } = this.fit(row);
    return values > 0 && words === 0 && !this.hasNumberedHeadings(row);
  }
}
