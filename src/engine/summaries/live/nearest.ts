import { findNeighbours } from "../../models/neighbours";
import type { Rows } from "../../models/rows";
import { unwatchedTask } from "../../task";
import type { Pair } from "./plane";

/** For each place, the positions of its `wanted` nearest points, nearest first, by the models' own search. */
export async function nearestPoints(
  points: readonly Pair[],
  places: readonly Pair[],
  wanted: number,
): Promise<number[][]> {
  // Measured in a power of two near the largest value, so that squares neither overflow nor vanish.
  const largest = points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const unit = 2 ** Math.floor(Math.log2(largest || 1));
  const rowsOf = (list: readonly Pair[]): Rows => ({
    count: list.length,
    size: 2,
    storage: {
      layout: "dense",
      values: new Float64Array(2 * list.length).map((_, at) => list[at >> 1][at % 2] / unit),
    },
  });
  const { k, rows } = await findNeighbours(rowsOf(points), rowsOf(places), wanted, unwatchedTask);
  return places.map((_, at) => [...rows.subarray(at * k, (at + 1) * k)]);
}

/** The most common class and its votes. A tie goes to the class that comes first: the nearest row's. */
export function majorityOf(classes: readonly number[]): { winner: number; votes: number } {
  let [winner, votes] = [classes[0], 0];
  for (const candidate of classes) {
    let own = 0;
    for (const other of classes) if (other === candidate) own++;
    if (own > votes) [winner, votes] = [candidate, own];
  }
  return { winner, votes };
}

/** Each side's share of the squared length of a diagonal. Nothing if it has no length. */
export function sharesOf([across, up]: Pair): Pair | undefined {
  const length = Math.hypot(across, up);
  return length > 0 ? [(across / length) ** 2, (up / length) ** 2] : undefined;
}

/** The `wanted` points nearest to one place. Distances that differ only by rounding go to the earlier point. */
export function nearestTo(points: readonly Pair[], [x, y]: Pair, wanted: number): number[] {
  const distances = points.map((point) => Number(Math.hypot(point[0] - x, point[1] - y).toPrecision(10)));
  return [...points.keys()].sort((a, b) => distances[a] - distances[b]).slice(0, wanted);
}
