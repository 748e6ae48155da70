import { murmur3OfInt } from "../../scramble";
import { valuesAtRanks } from "../../table/quantiles";
import { rowsWhere } from "../../table/rows";
import type { Table } from "../../table/table";

interface Draw {
  by: "fraction" | "count";
  fraction: number;
  count: number;
  seed: number;
}

/** What Spark's `hash` starts from. */
const SPARK_HASH_SEED = 42;

/**
 * 1 for the rows whose lots are lowest. A row's lot is Spark's `hash(seed, place)`, with its place among
 * the training or the test rows, so the exports can draw the same. No two places share a lot.
 */
export function drawRows({ rowCount, isTest }: Table, { by, fraction, count, seed }: Draw): Uint8Array {
  const isKept = new Uint8Array(rowCount);
  const start = murmur3OfInt(seed, SPARK_HASH_SEED);
  for (const part of [0, 1]) {
    const rows = rowsWhere(rowCount, (row) => (isTest?.[row] ?? 0) === part);
    const kept = by === "count" ? Math.min(count, rows.length) : Math.floor(rows.length * fraction + 0.5);
    if (kept === 0) continue;
    const lots = new Float64Array(rows.length).map((_, place) => murmur3OfInt(place, start));
    const [highest] = valuesAtRanks(lots, [kept - 1]);
    rows.forEach((row, place) => (isKept[row] = Number(lots[place] <= highest)));
  }
  return isKept;
}
