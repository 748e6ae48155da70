import type { TextList } from "./text-list";

export type ColumnType = "number" | "text" | "boolean" | "date" | "tokens" | "vector";

/** Marks numbers as category indices, as Spark's nominal and binary attributes do. */
export interface Categories {
  readonly count: number;
  readonly labels?: readonly string[];
  /** Spark's binary attribute: already 0 or 1, so Interaction takes it as a plain number. */
  readonly binary?: true;
}

/** The last label of a column whose unseen and missing values were kept, as in Spark. */
export const UNKNOWN_LABEL = "__unknown";

export const BINARY: Categories = { count: 2, binary: true };

/** `(x − centre) / spread × stretch + offset`. */
export interface LinearMap {
  readonly centre: number;
  readonly spread: number;
  readonly stretch: number;
  readonly offset: number;
}

export interface ReplacedVersion {
  readonly type: ColumnType;
  /** The id of the stage that replaced it. */
  readonly by: string;
}

interface ColumnBase {
  readonly name: string;
  /** The input columns that a stage made this one from. The pipeline fills it in. */
  readonly sources?: readonly string[];
  /** In place of `sources`, for a new feature that is no version of these columns, such as a date's month. */
  readonly madeFrom?: readonly string[];
  /** A model made it, so it is no feature, and nor is what is made from it without one. */
  readonly isPrediction?: true;
  /** The columns that had this name and place before, oldest first. `sources` are those of the oldest. */
  readonly replaced?: readonly ReplacedVersion[];
}

export interface NumberColumn extends ColumnBase {
  readonly type: "number";
  /** NaN is missing. */
  readonly values: Float64Array;
  readonly categories?: Categories;
  /** Set when `values` is computed on first use, so that charts can reuse the source's digests. */
  readonly linear?: { readonly source: NumberColumn; readonly map: LinearMap };
}

export interface TextColumn extends ColumnBase {
  readonly type: "text";
  /** Positions in `dictionary`; −1 is missing. */
  readonly codes: Int32Array;
  /** Distinct texts. It may hold some that no row uses. */
  readonly dictionary: TextList;
  /** It only says which rows are test rows, so nothing picks it by default. */
  readonly marksSplit?: true;
}

export interface BooleanColumn extends ColumnBase {
  readonly type: "boolean";
  /** 1, 0, or −1 for missing. */
  readonly values: Int8Array;
}

export interface DateColumn extends ColumnBase {
  readonly type: "date";
  /** Milliseconds since 1970 in UTC; NaN is missing. */
  readonly values: Float64Array;
  readonly hasTime: boolean;
}

export interface TokensColumn extends ColumnBase {
  readonly type: "tokens";
  /** Row `r` holds `codes[offsets[r]]` up to `codes[offsets[r + 1]]`. */
  readonly offsets: Uint32Array;
  readonly codes: Int32Array;
  /** Distinct tokens. It may hold some that no row uses. */
  readonly dictionary: readonly string[];
  /** 1 where the whole row is missing. */
  readonly missing?: Uint8Array;
}

/** Row after row, `size` values each. */
export interface DenseStorage {
  readonly layout: "dense";
  readonly values: Float64Array;
}

/** Compressed sparse rows, with ascending indices in each row. */
export interface SparseStorage {
  readonly layout: "sparse";
  readonly offsets: Uint32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

export interface VectorColumn extends ColumnBase {
  readonly type: "vector";
  readonly size: number;
  readonly storage: DenseStorage | SparseStorage;
  /** A function, so that 2^18 names are never built. Read it through `slotName`. */
  readonly nameOfSlot?: (slot: number) => string | undefined;
  readonly categoriesOfSlot?: (slot: number) => Categories | undefined;
  /** 1 where the whole row is missing. Such a row stores NaN when dense and nothing when sparse. */
  readonly missing?: Uint8Array;
}

/** Columns are never changed once built: tables share them, and caches go by their identity. */
export type Column = NumberColumn | TextColumn | BooleanColumn | DateColumn | TokensColumn | VectorColumn;

export type ColumnOf<Type extends ColumnType> = Extract<Column, { type: Type }>;

export function isMissing(column: Column, row: number): boolean {
  switch (column.type) {
    case "number":
    case "date":
      return Number.isNaN(column.values[row]);
    case "text":
      return column.codes[row] < 0;
    case "boolean":
      return column.values[row] < 0;
    case "tokens":
    case "vector":
      return column.missing?.[row] === 1;
  }
}

/** A copy with other labels, which leaves values that are computed on first use uncomputed. */
export function relabelled<C extends ColumnBase>(column: C, labels: Partial<ColumnBase>): C {
  return Object.assign(Object.defineProperties({}, Object.getOwnPropertyDescriptors(column)), labels) as C;
}

/** The column's cells under another name, without what says where it came from or what it marks. */
export function asNewColumn(column: Column, name: string): Column {
  const { sources: _sources, madeFrom: _madeFrom, replaced: _replaced, ...rest } = column;
  return rest.type === "text"
    ? { type: "text", name, codes: rest.codes, dictionary: rest.dictionary }
    : { ...rest, name };
}
