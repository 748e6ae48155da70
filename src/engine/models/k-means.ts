import { JavaRandom } from "../stages/core/java-random";
import type { Task } from "../task";
import { dot, heldAt } from "./design";
import { denseRow, forEachRow, forEachValue, pickRows, type Rows } from "./rows";

export interface KMeansOptions {
  readonly k: number;
  readonly maxIter: number;
  /** It stops once no centre moves farther than this. */
  readonly tol: number;
  readonly seed: number;
}

export interface Assignment {
  readonly clusters: Float64Array;
  /** Each row's squared distance from its centre. */
  readonly squares: Float64Array;
}

export interface KMeansFit {
  /** In the order of their first rows. There are fewer than `k` if there are fewer distinct rows. */
  readonly centres: readonly Float64Array[];
  /** The sum of squared distances from the centres. */
  readonly cost: number;
  readonly converged: boolean;
}

const STARTS = 10;
/** On a longer table, the starts are compared on a sample of this many rows. */
const MOST_ROWS_FOR_STARTS = 20_000;

/** `centreSquare` is the centre's squared length, which spares a sparse row its zeros. */
function squaredDistance(rows: Rows, row: number, centre: Float64Array, centreSquare: number): number {
  const { size, storage } = rows;
  let [square, shared] = [0, 0];
  if (storage.layout === "dense") {
    for (let slot = 0; slot < size; slot++) square += (storage.values[row * size + slot] - centre[slot]) ** 2;
    return square;
  }
  for (let at = storage.offsets[row]; at < storage.offsets[row + 1]; at++) {
    const value = centre[storage.indices[at]];
    square += (storage.values[at] - value) ** 2;
    shared += value * value;
  }
  return square + (centreSquare - shared);
}

/** Gives each row its nearest centre: the first, in a tie. */
export async function assignClusters(
  centres: readonly Float64Array[],
  rows: Rows,
  task: Task,
): Promise<Assignment> {
  const clusters = new Float64Array(rows.count);
  const squares = new Float64Array(rows.count).fill(Infinity);
  const centreSquares = centres.map((centre) => dot(centre, centre));
  await forEachRow(rows, centres.length, task, (row) => {
    for (let cluster = 0; cluster < centres.length; cluster++) {
      const square = squaredDistance(rows, row, centres[cluster], centreSquares[cluster]);
      if (square >= squares[row]) continue;
      squares[row] = square;
      clusters[row] = cluster;
    }
  });
  return { clusters, squares };
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Arthur and Vassilvitskii (2007), "k-means++: The Advantages of Careful Seeding". */
async function seedCentres(rows: Rows, k: number, random: JavaRandom, task: Task): Promise<Float64Array[]> {
  const centres = [denseRow(rows, random.nextInt(rows.count))];
  const nearest = new Float64Array(rows.count).fill(Infinity);
  while (centres.length < k) {
    const { squares } = await assignClusters(centres.slice(-1), rows, task);
    for (let row = 0; row < rows.count; row++) nearest[row] = Math.min(nearest[row], squares[row]);
    let left = random.nextDouble() * sumOf(nearest);
    const drawn = nearest.findIndex((square) => (left -= square) < 0);
    if (drawn < 0) break;
    centres.push(denseRow(rows, drawn));
  }
  return centres;
}

/** Lloyd (1982), "Least Squares Quantization in PCM". A centre that loses all its rows stays where it is. */
async function refine(
  rows: Rows,
  start: readonly Float64Array[],
  { maxIter, tol }: KMeansOptions,
  task: Task,
): Promise<KMeansFit & Assignment> {
  let [centres, converged] = [start, false];
  let assignment = await assignClusters(centres, rows, task);
  for (let step = 0; step < maxIter && !converged; step++) {
    const { clusters } = assignment;
    const sums = centres.map(() => new Float64Array(rows.size));
    const counts = new Uint32Array(centres.length);
    await forEachRow(rows, 2, task, (row) => {
      const sum = sums[clusters[row]];
      counts[clusters[row]]++;
      forEachValue(rows, row, (slot, value) => (sum[slot] += value));
    });
    const before = centres;
    centres = sums.map((sum, at) => (counts[at] > 0 ? sum.map((total) => total / counts[at]) : before[at]));
    assignment = await assignClusters(centres, rows, task);
    converged =
      assignment.clusters.every((cluster, row) => cluster === clusters[row]) ||
      centres.every(
        (centre, at) => sumOf(centre.map((value, slot) => (value - before[at][slot]) ** 2)) <= tol ** 2,
      );
  }
  return { centres, converged, cost: sumOf(assignment.squares), ...assignment };
}

/** The best of several starts. Needs at least one row. */
export async function fitKMeans(rows: Rows, options: KMeansOptions, task: Task): Promise<KMeansFit> {
  const random = new JavaRandom(options.seed);
  const isLong = rows.count > MOST_ROWS_FOR_STARTS;
  const sample = isLong
    ? pickRows(
        rows,
        new Uint32Array(MOST_ROWS_FOR_STARTS).map(() => random.nextInt(rows.count)),
      )
    : rows;
  const attempt = async (on: Rows, start: number): Promise<KMeansFit & Assignment> => {
    const part = heldAt(task, start / (STARTS + 1));
    return refine(on, await seedCentres(on, options.k, random, part), options, part);
  };
  let best = await attempt(sample, 0);
  for (let start = 1; start < STARTS; start++) {
    const next = await attempt(sample, start);
    if (next.cost < best.cost) best = next;
  }
  if (isLong) {
    // A sample can miss small, distant groups, so one start is made on all the rows.
    const continued = await refine(rows, best.centres, options, heldAt(task, STARTS / (STARTS + 1)));
    const fresh = await attempt(rows, STARTS);
    best = fresh.cost < continued.cost ? fresh : continued;
  }
  const { centres, clusters, cost, converged } = best;
  const order = new Set([...new Set(clusters), ...centres.keys()]);
  return { centres: Array.from(order, (cluster) => centres[cluster]), cost, converged };
}
