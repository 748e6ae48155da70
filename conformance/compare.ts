import type { JsonCell, JsonColumn, JsonTable, JsonVector } from "./handover";

export interface Closeness {
  /** Relative, with no absolute floor. The default is 1e-12. */
  tolerance?: number;
  /**
   * What the tolerance is a fraction of: the expected value (the default), or the largest expected size
   * in its column or slot, or in its row's vector. The last two are for sums that cancel to nearly zero.
   */
  relativeTo?: "value" | "feature" | "row";
  /** Each slot of a vector may have the opposite sign, in all rows alike. */
  upToSign?: boolean;
}

export const DEFAULT_TOLERANCE = 1e-12;

/** The values other than zero, by slot, so that storage makes no difference. */
type Entries = Map<number, number>;

const show = (value: unknown): string => String(JSON.stringify(value)).slice(0, 200);

function isClose(got: number, want: number, tolerance: number, scale = Math.abs(want)): boolean {
  if (!Number.isFinite(got) || !Number.isFinite(want)) return Object.is(got, want);
  return Math.abs(got - want) <= tolerance * scale;
}

function entriesOf(cell: JsonCell): Entries {
  if (cell === null || typeof cell !== "object") return new Map([[0, Number(cell ?? NaN)]]);
  const pairs = Array.isArray(cell)
    ? cell.map((value, slot) => [slot, Number(value)] as const)
    : cell.values.map((value, at) => [cell.indices[at], Number(value)] as const);
  return new Map(pairs.filter(([, value]) => value !== 0));
}

function shapeOf(cell: JsonCell): string {
  const vector = cell as JsonVector | null;
  return vector ? `${Array.isArray(vector) ? vector.length : vector.size} slots` : "no vector";
}

function compareNumbers(actual: JsonColumn, expected: JsonColumn, closeness: Closeness): string | undefined {
  const { tolerance = DEFAULT_TOLERANCE, relativeTo = "value", upToSign } = closeness;
  const isVector = expected.type === "vector";
  const [ours, theirs] = [actual.cells.map(entriesOf), expected.cells.map(entriesOf)];
  const peaks = new Map<number, { size: number; sign: number }>();
  const rowPeaks = theirs.map(() => 0);
  theirs.forEach((entries, row) => {
    for (const [slot, value] of entries) {
      if (!Number.isFinite(value)) continue;
      const size = Math.abs(value);
      rowPeaks[row] = Math.max(rowPeaks[row], size);
      const isOpposite = upToSign && isVector && Math.sign(ours[row].get(slot) ?? 0) === -Math.sign(value);
      if (size > (peaks.get(slot)?.size ?? 0)) peaks.set(slot, { size, sign: isOpposite ? -1 : 1 });
    }
  });
  for (const [row, entries] of theirs.entries()) {
    const [gotShape, wantShape] = isVector ? [actual.cells[row], expected.cells[row]].map(shapeOf) : [];
    if (gotShape !== wantShape) return `row ${row + 1}: ${gotShape}, expected ${wantShape}`;
    for (const slot of new Set([...entries.keys(), ...ours[row].keys()])) {
      const peak = peaks.get(slot);
      const [got, want] = [(ours[row].get(slot) ?? 0) * (peak?.sign ?? 1), entries.get(slot) ?? 0];
      const scale = { value: Math.abs(want), feature: peak?.size ?? 0, row: rowPeaks[row] }[relativeTo];
      if (isClose(got, want, tolerance, scale)) continue;
      return `row ${row + 1}${isVector ? `, slot ${slot}` : ""}: ${got}, expected ${want}`;
    }
  }
  return undefined;
}

function compareColumns(actual: JsonColumn, expected: JsonColumn, closeness: Closeness): string | undefined {
  if (actual.type !== expected.type) return `is ${actual.type}, expected ${expected.type}`;
  if (actual.cells.length !== expected.cells.length)
    return `has ${actual.cells.length} rows, expected ${expected.cells.length}`;
  if (expected.type === "number" || expected.type === "vector")
    return compareNumbers(actual, expected, closeness);
  const row = expected.cells.findIndex(
    (cell, at) => JSON.stringify(cell) !== JSON.stringify(actual.cells[at]),
  );
  return row < 0
    ? undefined
    : `row ${row + 1}: ${show(actual.cells[row])}, expected ${show(expected.cells[row])}`;
}

/** The first difference between two tables, or nothing. */
export function compareTables(
  actual: JsonTable,
  expected: JsonTable,
  closeness: Closeness = {},
): string | undefined {
  const [got, want] = [actual, expected].map((table) => JSON.stringify(table.map((column) => column.name)));
  if (got !== want) return `the columns are ${got}, expected ${want}`;
  for (const [at, column] of expected.entries()) {
    const difference = compareColumns(actual[at], column, closeness);
    if (difference) return `"${column.name}" ${difference}`;
  }
  return undefined;
}

/** The first difference between two pieces of JSON, such as fitted values, or nothing. */
export function compareJson(
  actual: unknown,
  expected: unknown,
  tolerance = DEFAULT_TOLERANCE,
): string | undefined {
  const mismatch = `: ${show(actual)}, expected ${show(expected)}`;
  if (typeof actual === "number" && typeof expected === "number")
    return isClose(actual, expected, tolerance) ? undefined : mismatch;
  if (!(actual instanceof Object && expected instanceof Object))
    return actual === expected ? undefined : mismatch;
  const ours = new Map(Object.entries(actual));
  if (ours.size !== Object.keys(expected).length) return mismatch;
  for (const [key, value] of Object.entries(expected)) {
    const difference = compareJson(ours.get(key), value, tolerance);
    if (difference) return `[${key}]${difference}`;
  }
  return undefined;
}
