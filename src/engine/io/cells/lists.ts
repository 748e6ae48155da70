import type { Column, VectorColumn } from "../../table/column";
import { assertFits, MAX_VECTOR_SIZE } from "../../table/limits";
import { TokensBuilder } from "../../table/text";
import { SparseBuilder } from "../../table/vector";
import { countOf, quoted } from "../../wording";
import type { Reading } from "../reading";

interface Vector {
  size: number;
  /** Left out for a dense vector. */
  indices?: number[];
  values: number[];
}

const VECTOR_KEYS = new Set(["type", "size", "indices", "values"]);

/** The numbers that JSON can only write as strings. */
export function isSpecialNumber(value: unknown): boolean {
  return value === "Infinity" || value === "-Infinity" || value === "NaN";
}

function numbersOf(list: unknown): number[] | undefined {
  if (!Array.isArray(list)) return undefined;
  if (list.every((item) => typeof item === "number")) return list;
  const fits = list.every(
    (item) =>
      item === null ||
      item === undefined ||
      isSpecialNumber(item) ||
      typeof item === "number" ||
      typeof item === "bigint",
  );
  return fits ? list.map((item) => Number(item ?? NaN)) : undefined;
}

/** `{size, indices, values}`, or Spark's `{type, size, indices, values}`. */
export function isVectorObject(value: unknown): value is Map<string, unknown> {
  if (!(value instanceof Map) || !Array.isArray(value.get("values"))) return false;
  return (
    (value.has("indices") || value.get("type") === 1) &&
    [...value.keys()].every((key) => VECTOR_KEYS.has(key))
  );
}

function vectorOf(cell: unknown): Vector | undefined {
  const isObject = isVectorObject(cell);
  const values = numbersOf(isObject ? cell.get("values") : cell);
  if (!values) return undefined;
  if (!isObject || cell.get("type") === 1) return { size: values.length, values };
  const size = Number(cell.get("size") ?? NaN);
  const indices = numbersOf(cell.get("indices"));
  if (!Number.isInteger(size) || size < 0 || size > MAX_VECTOR_SIZE || indices?.length !== values.length)
    return undefined;
  const order = [...indices.keys()].sort((a, b) => indices[a] - indices[b]);
  const sorted = order.map((at) => indices[at]);
  const isValid = sorted.every(
    (slot, at) => Number.isInteger(slot) && slot > (sorted[at - 1] ?? -1) && slot < size,
  );
  return isValid ? { size, indices: sorted, values: order.map((at) => values[at]) } : undefined;
}

function vectorColumn(name: string, vectors: (Vector | undefined)[], size: number): VectorColumn {
  const missing = vectors.includes(undefined)
    ? Uint8Array.from(vectors, (vector) => (vector ? 0 : 1))
    : undefined;
  if (vectors.some((vector) => vector?.indices)) {
    const sparse = new SparseBuilder();
    for (const vector of vectors) {
      vector?.values.forEach((value, at) => sparse.add(vector.indices?.[at] ?? at, value));
      sparse.endRow();
    }
    return { type: "vector", name, size, missing, storage: sparse.finish() };
  }
  assertFits(vectors.length * size, quoted(name), "Keep fewer rows.");
  const values = new Float64Array(vectors.length * size).fill(NaN);
  vectors.forEach((vector, row) => vector && values.set(vector.values, row * size));
  return { type: "vector", name, size, missing, storage: { layout: "dense", values } };
}

/** Tokens or vectors, when all the cells that are not null are of one of these kinds. */
export function listColumn(name: string, cells: readonly unknown[], reading: Reading): Column | undefined {
  const areTokens = cells.every(
    (cell) => cell === null || (Array.isArray(cell) && cell.every((item) => typeof item === "string")),
  );
  if (areTokens && reading.chosenType(name) !== "vector") {
    const tokens = new TokensBuilder();
    for (const cell of cells) tokens.addRow(cell as string[] | null);
    return tokens.finish(name);
  }
  const vectors = cells.map(vectorOf);
  const firstRow = vectors.findIndex((vector) => vector !== undefined);
  const size = vectors[firstRow]?.size ?? 0;
  const oddRow = cells.findIndex((cell, row) => cell !== null && vectors[row]?.size !== size);
  if (oddRow < 0) return vectorColumn(name, vectors, size);
  const odd = vectors[oddRow];
  if (odd) {
    reading.columnNotice(
      "lists of unequal length",
      name,
      "warning",
      `was read as text, because its vectors differ in size: row ${firstRow + 1} has ${countOf(size, "number")} and row ${oddRow + 1} has ${odd.size}.`,
    );
  } else if (firstRow >= 0 || isVectorObject(cells[oddRow])) {
    reading.columnNotice(
      "broken vectors",
      name,
      "warning",
      `was read as text, because row ${oddRow + 1} is not a vector: a list of numbers, or a size with one distinct index below it for each value.`,
    );
  }
  return undefined;
}

/** A list written in a cell: JSON, or the `(size,[indices],[values])` that Spark prints. */
export function parseList(text: string): unknown {
  const json = text.replace(
    /^\((\d+), ?(\[[^\]]*\]), ?(\[[^\]]*\])\)$/,
    '{"size":$1,"indices":$2,"values":$3}',
  );
  if (!/^(\[|\{\s*"(size|indices|values|type)")/.test(json)) return undefined;
  try {
    const value: object = JSON.parse(json);
    const list = Array.isArray(value) ? value : new Map(Object.entries(value));
    return Array.isArray(list) || isVectorObject(list) ? list : undefined;
  } catch {
    return undefined;
  }
}
