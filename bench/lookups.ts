import { type BenchTable, table } from "./tables";

/** A row for each station of the long form. Synthetic. */
export function stations(): BenchTable {
  return table("stations.csv", 200, ["station", "height", "terrain"], (random, row) => [
    `station_${row}`,
    (2000 * random.nextDouble()).toFixed(1),
    ["coast", "plain", "hills"][random.nextInt(3)],
  ]);
}

/** A row for each id of the mixed table, in another order. Synthetic. */
export function deliveries(rows: number): BenchTable {
  // 7919 is a prime that divides no round number of rows, so every id occurs once.
  return table(`deliveries-${rows}.csv`, rows, ["id", "weight", "carrier"], (random, row) => [
    String(((row * 7919) % rows) + 1),
    (30 * random.nextDouble()).toFixed(3),
    ["post", "courier", "freight"][random.nextInt(3)],
  ]);
}
