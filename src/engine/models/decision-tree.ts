import { sortRows } from "../table/order";
import type { Task } from "../task";

/*
 * CART (Breiman, Friedman, Olshen and Stone, 1984), with the Gini impurity for classes and the squared error
 * for numbers. To give scikit-learn's tree at random_state=0, values are compared in single precision, and
 * a tie goes to the feature that comes first in the same random order.
 */

export interface TreeLimits {
  maxDepth: number;
  minSamplesLeaf: number;
}

export type TreeNode =
  | { prediction: number }
  | { feature: number; threshold: number; left: TreeNode; right: TreeNode };

interface Split {
  feature: number;
  threshold: number;
  leftCount: number;
  merit: number;
}

/** Values that lie closer together than this count as equal. */
const SMALLEST_GAP = Math.fround(1e-7);
/** The first number that NumPy's generator draws from the seed 0. */
const SEED = 209_652_396;

const areApart = (low: number, high: number): boolean => high > Math.fround(low + SMALLEST_GAP);

function swap(items: Int32Array, a: number, b: number): void {
  const item = items[a];
  items[a] = items[b];
  items[b] = item;
}

/** Most rows of an encoded category hold its least value, and need no sorting. */
function ascendingRows(values: Float32Array): Uint32Array {
  let [least, most] = [Infinity, -Infinity];
  for (let row = 0; row < values.length; row++) {
    if (values[row] < least) least = values[row];
    if (values[row] > most) most = values[row];
  }
  const order = new Uint32Array(values.length);
  let [front, back, hasOthers] = [0, values.length, false];
  for (let row = 0; row < values.length; row++) {
    if (values[row] === least) order[front++] = row;
    else {
      order[--back] = row;
      hasOthers ||= values[row] !== most;
    }
  }
  if (hasOthers) order.set(sortRows(order.subarray(front), values), front);
  return order;
}

class Grower {
  private readonly columns: Float32Array[];
  /** For each feature, the rows in ascending order. A node's rows are the same stretch of every one. */
  private readonly orders: Uint32Array[];
  /** The features, with those that are constant in the current node first. */
  private readonly features: Int32Array;
  private readonly constants: Int32Array;
  private readonly goesLeft: Uint8Array;
  private readonly spare: Uint32Array;
  private readonly labels: Float64Array;
  private readonly classCount: number;
  private readonly limits: TreeLimits;
  private random = SEED;

  constructor(columns: Float32Array[], labels: Float64Array, classCount: number, limits: TreeLimits) {
    this.columns = columns;
    this.labels = labels;
    this.classCount = classCount;
    this.limits = limits;
    this.orders = columns.map(ascendingRows);
    this.features = Int32Array.from(columns.keys());
    this.constants = new Int32Array(columns.length);
    this.goesLeft = new Uint8Array(labels.length);
    this.spare = new Uint32Array(labels.length);
  }

  /** Marsaglia's xorshift (2003). */
  private draw(low: number, high: number): number {
    this.random ^= this.random << 13;
    this.random ^= this.random >>> 17;
    this.random ^= this.random << 5;
    return low + ((this.random & 0x7fffffff) % (high - low));
  }

  /** The count of each class, or the sum of the numbers. */
  private totalsOf(rows: Uint32Array): Float64Array {
    const totals = new Float64Array(this.classCount || 1);
    for (const row of rows)
      if (this.classCount) totals[this.labels[row]]++;
      else totals[0] += this.labels[row];
    return totals;
  }

  /** Raises `best` to this feature's best split, if that is better. */
  private tryFeature(feature: number, start: number, end: number, totals: Float64Array, best: Split): void {
    const { labels, classCount } = this;
    const [order, values, fewest] = [this.orders[feature], this.columns[feature], this.limits.minSamplesLeaf];
    const counts = classCount ? new Float64Array(classCount) : totals;
    // Sums of squared class counts, or sums of the numbers.
    let left = 0;
    let right = classCount ? totals.reduce((sum, count) => sum + count * count, 0) : totals[0];
    for (let at = start; at < end - fewest; at++) {
      const label = labels[order[at]];
      if (classCount) {
        left += 2 * counts[label] + 1;
        right -= 2 * (totals[label] - counts[label]++) - 1;
      } else right = totals[0] - (left += label);
      const low = values[order[at]];
      const high = values[order[at + 1]];
      const leftCount = at + 1 - start;
      if (low === high || leftCount < fewest || !areApart(low, high)) continue;
      const rightCount = end - at - 1;
      const merit = classCount
        ? -rightCount * (1 - right / (rightCount * rightCount)) -
          leftCount * (1 - left / (leftCount * leftCount))
        : (left * left) / leftCount + (right * right) / rightCount;
      if (merit > best.merit)
        Object.assign(best, { feature, threshold: low / 2 + high / 2, leftCount, merit });
    }
  }

  /** Visits the features by a Fisher–Yates shuffle, which sets constant ones aside for the nodes below. */
  private bestSplit(start: number, end: number, totals: Float64Array, known: number): [Split, number] {
    const { features, constants } = this;
    const best = { feature: -1, threshold: 0, leftCount: 0, merit: -Infinity };
    let [unvisitedEnd, passed, found] = [features.length, 0, 0];
    while (unvisitedEnd > known + found) {
      const drawn = this.draw(passed, unvisitedEnd - found);
      if (drawn < known) {
        swap(features, passed++, drawn);
        continue;
      }
      const place = drawn + found;
      const feature = features[place];
      const [order, values] = [this.orders[feature], this.columns[feature]];
      if (areApart(values[order[start]], values[order[end - 1]])) {
        swap(features, --unvisitedEnd, place);
        this.tryFeature(feature, start, end, totals, best);
      } else swap(features, known + found++, place);
    }
    features.set(constants.subarray(0, known));
    constants.set(features.subarray(known, known + found), known);
    return [best, known + found];
  }

  private partition(start: number, end: number, split: Split, constantCount: number): void {
    const { goesLeft, spare } = this;
    const chosen = this.orders[split.feature];
    for (let at = start; at < end; at++) goesLeft[chosen[at]] = Number(at < start + split.leftCount);
    for (const feature of this.features.subarray(constantCount)) {
      const order = this.orders[feature];
      let [left, right] = [start, 0];
      for (let at = start; at < end; at++) {
        const row = order[at];
        order[left] = spare[right] = row;
        left += goesLeft[row];
        right += 1 - goesLeft[row];
      }
      for (let at = 0; at < right; at++) order[left + at] = spare[at];
    }
  }

  /** `sorted` is a feature whose order is up to date in this stretch, as those of constant ones are not. */
  async grow(
    start: number,
    end: number,
    depth: number,
    sorted: number,
    known: number,
    task: Task,
  ): Promise<TreeNode> {
    const { labels, limits } = this;
    const rows = this.orders[sorted].subarray(start, end);
    const totals = this.totalsOf(rows);
    const leaf = {
      prediction: this.classCount ? totals.indexOf(Math.max(...totals)) : totals[0] / rows.length,
    };
    const isPure = rows.every((row) => labels[row] === labels[rows[0]]);
    if (isPure || depth >= limits.maxDepth || rows.length < 2 * limits.minSamplesLeaf) return leaf;
    await task.checkpoint(start / labels.length);
    const [split, constantCount] = this.bestSplit(start, end, totals, known);
    const { feature, threshold, leftCount } = split;
    if (feature < 0) return leaf;
    this.partition(start, end, split, constantCount);
    const left = await this.grow(start, start + leftCount, depth + 1, feature, constantCount, task);
    const right = await this.grow(start + leftCount, end, depth + 1, feature, constantCount, task);
    return { feature, threshold, left, right };
  }
}

/** `values` holds a row for each label. Labels are classes counted from 0, or numbers if `classCount` is 0. */
export function growTree(
  values: Float64Array,
  labels: Float64Array,
  classCount: number,
  limits: TreeLimits,
  task: Task,
): Promise<TreeNode> {
  const width = values.length / labels.length;
  const columns = Array.from({ length: width }, (_, feature) => {
    const column = new Float32Array(labels.length);
    for (let row = 0; row < column.length; row++) column[row] = values[row * width + feature];
    return column;
  });
  return new Grower(columns, labels, classCount, limits).grow(0, labels.length, 0, 0, 0, task);
}

export function predictWithTree(tree: TreeNode, row: Float64Array): number {
  let node = tree;
  while ("feature" in node) node = Math.fround(row[node.feature]) <= node.threshold ? node.left : node.right;
  return node.prediction;
}
