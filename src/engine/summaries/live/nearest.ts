import type { Pair } from "./plane";

/**
 * A search for the `k` points nearest to a place, by Euclidean distance. It gives their positions, nearest
 * first, and of equally near points the earlier.
 */
export function nearestAmong(points: readonly Pair[], k: number): (place: Pair) => number[] {
  // Measured in a power of two near the largest value, so that squares neither overflow nor vanish.
  const largest = points.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0);
  const unit = 2 ** Math.floor(Math.log2(largest || 1));
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(points, (point) => point[axis] / unit));
  const count = Math.min(k, points.length);
  const squares = new Float64Array(count);
  return (place) => {
    const [x, y] = [place[0] / unit, place[1] / unit];
    const nearest: number[] = [];
    for (let row = 0; row < xs.length; row++) {
      const square = (xs[row] - x) * (xs[row] - x) + (ys[row] - y) * (ys[row] - y);
      if (row >= count && square >= squares[count - 1]) continue;
      let rank = Math.min(row, count - 1);
      for (; rank > 0 && squares[rank - 1] > square; rank--) {
        squares[rank] = squares[rank - 1];
        nearest[rank] = nearest[rank - 1];
      }
      squares[rank] = square;
      nearest[rank] = row;
    }
    return nearest;
  };
}

/** The commonest class and its votes. A tie goes to the class that comes first: the nearest row's. */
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
