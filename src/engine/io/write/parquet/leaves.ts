// Nested values are stored as flat leaves with levels: Melnik and others (2010), "Dremel: Interactive Analysis of
// Web-Scale Datasets". The fields are those of `sparkParquetSchema`.
import type { ParquetType } from "hyparquet";
import type { Column, DateColumn, TokensColumn, VectorColumn } from "../../../table/column";
import type { Task } from "../../../task";
import { MILLISECONDS_PER_DAY } from "../../../time";
import { asUtf8 } from "../utf8-texts";
import { textEncoder } from "./texts";
import { encodeBooleans, type EncodedValues, encodeNumbers } from "./values";

/** A leaf's part of one row group. */
export interface LeafChunk {
  /** For each entry, how many of the optional and repeated fields on its path are there. Left out if all always are. */
  definitions?: Int32Array;
  /** For each entry of a list, 0 if it starts a row and else 1. */
  repetitions?: Int32Array;
  valueCount: number;
  values: EncodedValues;
}

export interface Leaf {
  path: string[];
  type: ParquetType;
  /** The definition level of an entry that has a value. */
  depth: number;
  chunk(start: number, end: number): LeafChunk;
}

type Cells = Float64Array | Int32Array | Int8Array;

/** Missing is NaN among doubles, and else −1. */
function flatChunk<Own extends Cells>(cells: Own, encode: (present: Own) => EncodedValues): LeafChunk {
  const least = cells instanceof Float64Array ? -Infinity : 0;
  let valueCount = 0;
  while (valueCount < cells.length && cells[valueCount] >= least) valueCount++;
  if (valueCount === cells.length) return { valueCount, values: encode(cells) };
  const [present, definitions] = [cells.slice(), new Int32Array(cells.length).fill(1)];
  for (let row = valueCount; row < cells.length; row++) {
    if (cells[row] >= least) present[valueCount++] = cells[row];
    else definitions[row] = 0;
  }
  return { definitions, valueCount, values: encode(present.subarray(0, valueCount) as Own) };
}

function flatLeaf<Own extends Cells>(
  name: string,
  type: ParquetType,
  cells: Own,
  encode: (present: Own) => EncodedValues,
): Leaf {
  return {
    path: [name],
    type,
    depth: 1,
    chunk: (start, end) => flatChunk(cells.subarray(start, end) as Own, encode),
  };
}

function dateLeaf({ name, values, hasTime }: DateColumn): Leaf {
  const [type, unit] = hasTime ? (["INT64", 1] as const) : (["INT32", MILLISECONDS_PER_DAY] as const);
  return flatLeaf(name, type, values, (times) => {
    const counts = new Float64Array(times.length);
    for (let at = 0; at < times.length; at++) counts[at] = Math.floor(Math.trunc(times[at]) / unit);
    return encodeNumbers(counts, type);
  });
}

/** A list in each row that is not missing. Row `r` holds `items[offsetOf(r)]` up to `items[offsetOf(r + 1)]`. */
function listLeaf<Own extends Cells>(
  { missing }: TokensColumn | VectorColumn,
  path: string[],
  type: ParquetType,
  items: Own,
  offsetOf: (row: number) => number,
  encode: (present: Own) => EncodedValues,
): Leaf {
  const depth = path.length + 1;
  const chunk = (start: number, end: number): LeafChunk => {
    const first = offsetOf(start);
    const present = items.slice(first, offsetOf(end));
    const definitions = new Int32Array(present.length + end - start).fill(depth);
    const repetitions = new Int32Array(definitions.length).fill(1);
    let [entry, valueCount] = [0, 0];
    for (let row = start; row < end; row++) {
      const from = offsetOf(row) - first;
      const length = missing?.[row] ? 0 : offsetOf(row + 1) - first - from;
      if (from > valueCount) present.copyWithin(valueCount, from, from + length);
      if (length === 0) definitions[entry] = missing?.[row] ? 0 : depth - 1;
      repetitions[entry] = 0;
      entry += length || 1;
      valueCount += length;
    }
    return {
      definitions: definitions.subarray(0, entry),
      repetitions: repetitions.subarray(0, entry),
      valueCount,
      values: encode(present.subarray(0, valueCount) as Own),
    };
  };
  return { path: [...path, "list", "element"], type, depth, chunk };
}

/** A field of a vector that is the same in every row that is not missing: `value`, or else missing itself. */
function constantLeaf({ name, missing }: VectorColumn, path: string[], depth: number, value?: number): Leaf {
  const chunk = (start: number, end: number): LeafChunk => {
    const definitions = new Int32Array(end - start).fill(value === undefined ? 1 : depth);
    let rowCount = end - start;
    for (let row = start; missing && row < end; row++)
      if (missing[row]) [definitions[row - start], rowCount] = [0, rowCount - 1];
    const values = value === undefined ? new Float64Array(0) : new Float64Array(rowCount).fill(value);
    return {
      definitions,
      repetitions: path.includes("list") ? new Int32Array(end - start) : undefined,
      valueCount: values.length,
      values: encodeNumbers(values, "INT32"),
    };
  };
  return { path: [name, ...path], type: "INT32", depth, chunk };
}

const encodeDoubles = (values: Float64Array): EncodedValues => encodeNumbers(values, "DOUBLE");

function vectorLeaves(column: VectorColumn): Leaf[] {
  const { name, size, storage } = column;
  const isDense = storage.layout === "dense";
  const offsetOf = (row: number): number => (isDense ? row * size : storage.offsets[row]);
  return [
    constantLeaf(column, ["type"], 1, isDense ? 1 : 0),
    constantLeaf(column, ["size"], 2, isDense ? undefined : size),
    isDense
      ? constantLeaf(column, ["indices", "list", "element"], 3)
      : listLeaf(column, [name, "indices"], "INT32", storage.indices, offsetOf, (indices) =>
          encodeNumbers(new Float64Array(indices), "INT32"),
        ),
    listLeaf(column, [name, "values"], "DOUBLE", storage.values, offsetOf, encodeDoubles),
  ];
}

export async function leavesOf(column: Column, task: Task): Promise<Leaf[]> {
  const { name } = column;
  switch (column.type) {
    case "number":
      return [flatLeaf(name, "DOUBLE", column.values, encodeDoubles)];
    case "boolean":
      return [flatLeaf(name, "BOOLEAN", column.values, encodeBooleans)];
    case "date":
      return [dateLeaf(column)];
    case "text":
      return [flatLeaf(name, "BYTE_ARRAY", column.codes, textEncoder(await asUtf8(column.dictionary, task)))];
    case "tokens": {
      const encode = textEncoder(await asUtf8(column.dictionary, task));
      return [listLeaf(column, [name], "BYTE_ARRAY", column.codes, (row) => column.offsets[row], encode)];
    }
    case "vector":
      return vectorLeaves(column);
  }
}
