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

/** Most rows of an encoded category hold its least value, so only the others are listed and searched. */
interface SortedFeature {
  values: Float32Array;
  least: number;
  /** The rows above `least`, ascending within each node's stretch. */
  order: Uint32Array;
}

function sortFeature(values: Float32Array): SortedFeature {
  let least = Infinity;
  for (let row = 0; row < values.length; row++) if (values[row] < least) least = values[row];
  const above = new Uint32Array(values.length);
  let [count, differ] = [0, false];
  for (let row = 0; row < values.length; row++) {
    if (values[row] === least) continue;
    above[count++] = row;
    differ ||= values[row] !== values[above[0]];
  }
  const order = above.subarray(0, count);
  return { values, least, order: differ ? sortRows(order, values) : order };
}

/** The rows that reach a node, and where they lie in each feature's `order`. */
interface Region {
  rows: Uint32Array;
  starts: Int32Array;
  ends: Int32Array;
  /** How many features are known to be constant in it. */
  constantCount: number;
}

class Grower {
  private readonly columns: SortedFeature[];
  /** The features, with those that are constant in the current node first. */
  private readonly features: Int32Array;
  private readonly constants: Int32Array;
  private readonly goesLeft: Uint8Array;
  private readonly spare: Uint32Array;
  private readonly labels: Float64Array;
  private readonly classCount: number;
  private readonly limits: TreeLimits;
  private random = SEED;

  constructor(columns: SortedFeature[], labels: Float64Array, classCount: number, limits: TreeLimits) {
    this.columns = columns;
    this.labels = labels;
    this.classCount = classCount;
    this.limits = limits;
    this.features = Int32Array.from(columns.keys());
    this.constants = new Int32Array(columns.length);
    this.goesLeft = new Uint8Array(labels.length);
    this.spare = new Uint32Array(labels.length);
  }

  /** Marsaglia (2003), "Xorshift RNGs". */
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

  private varies(feature: number, { rows, starts, ends }: Region): boolean {
    const { values, least, order } = this.columns[feature];
    const count = ends[feature] - starts[feature];
    const lowest = count < rows.length ? least : values[order[starts[feature]]];
    return count > 0 && areApart(lowest, values[order[ends[feature] - 1]]);
  }

  /** Raises `best` to this feature's best split, if that is better. Of its own equal splits, the lowest wins. */
  private tryFeature(
    feature: number,
    { rows, starts, ends }: Region,
    totals: Float64Array,
    best: Split,
  ): void {
    const { labels, classCount } = this;
    const { values, least, order } = this.columns[feature];
    const [start, end, fewest] = [starts[feature], ends[feature], this.limits.minSamplesLeaf];
    const counts = classCount ? new Float64Array(classCount) : totals;
    // Sums of squared class counts, or sums of the numbers. Rows move to the right side from the top down.
    let left = classCount ? totals.reduce((sum, count) => sum + count * count, 0) : totals[0];
    let right = 0;
    for (let at = end - 1; at >= start; at--) {
      const label = labels[order[at]];
      if (classCount) {
        right += 2 * counts[label] + 1;
        left -= 2 * (totals[label] - counts[label]++) - 1;
      } else left = totals[0] - (right += label);
      const high = values[order[at]];
      const low = at > start ? values[order[at - 1]] : least;
      const rightCount = end - at;
      const leftCount = rows.length - rightCount;
      if (low === high || leftCount < fewest || rightCount < fewest || !areApart(low, high)) continue;
      const merit = classCount
        ? -rightCount * (1 - right / (rightCount * rightCount)) -
          leftCount * (1 - left / (leftCount * leftCount))
        : (left * left) / leftCount + (right * right) / rightCount;
      if (merit > best.merit || (merit === best.merit && feature === best.feature))
        Object.assign(best, { feature, threshold: low / 2 + high / 2, merit });
    }
  }

  /**
   * Visits the features by a Fisher–Yates shuffle, which sets constant ones aside for the nodes below.
   * Durstenfeld (1964), "Algorithm 235: Random Permutation".
   */
  private bestSplit(region: Region, totals: Float64Array): [Split, constantCount: number] {
    const { features, constants } = this;
    const known = region.constantCount;
    const best = { feature: -1, threshold: 0, merit: -Infinity };
    let [unvisitedEnd, passed, found] = [features.length, 0, 0];
    while (unvisitedEnd > known + found) {
      const drawn = this.draw(passed, unvisitedEnd - found);
      if (drawn < known) {
        swap(features, passed++, drawn);
        continue;
      }
      const place = drawn + found;
      const feature = features[place];
      if (this.varies(feature, region)) {
        swap(features, --unvisitedEnd, place);
        this.tryFeature(feature, region, totals, best);
      } else swap(features, known + found++, place);
    }
    features.set(constants.subarray(0, known));
    constants.set(features.subarray(known, known + found), known);
    return [best, known + found];
  }

  private partition({ rows, starts, ends }: Region, split: Split, constantCount: number): [Region, Region] {
    const { goesLeft, spare } = this;
    const { values } = this.columns[split.feature];
    for (const row of rows) goesLeft[row] = Number(values[row] <= split.threshold);
    const middles = starts.slice();
    for (const feature of this.features.subarray(constantCount)) {
      const { order } = this.columns[feature];
      let [left, right] = [starts[feature], 0];
      for (let at = left, end = ends[feature]; at < end; at++) {
        const row = order[at];
        order[left] = spare[right] = row;
        left += goesLeft[row];
        right += 1 - goesLeft[row];
      }
      for (let at = 0; at < right; at++) order[left + at] = spare[at];
      middles[feature] = left;
    }
    return [
      { rows: rows.filter((row) => goesLeft[row]), starts, ends: middles, constantCount },
      { rows: rows.filter((row) => !goesLeft[row]), starts: middles, ends, constantCount },
    ];
  }

  async grow(region: Region, depth: number, task: Task): Promise<TreeNode> {
    const { labels, limits } = this;
    const { rows } = region;
    const totals = this.totalsOf(rows);
    const leaf = {
      prediction: this.classCount ? totals.indexOf(Math.max(...totals)) : totals[0] / rows.length,
    };
    const isPure = rows.every((row) => labels[row] === labels[rows[0]]);
    if (isPure || depth >= limits.maxDepth || rows.length < 2 * limits.minSamplesLeaf) return leaf;
    await task.checkpoint(0);
    const [split, constantCount] = this.bestSplit(region, totals);
    if (split.feature < 0) return leaf;
    const [below, above] = this.partition(region, split, constantCount);
    const left = await this.grow(below, depth + 1, task);
    return {
      feature: split.feature,
      threshold: split.threshold,
      left,
      right: await this.grow(above, depth + 1, task),
    };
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
    return sortFeature(column);
  });
  const root = {
    rows: Uint32Array.from(labels.keys()),
    starts: new Int32Array(width),
    ends: Int32Array.from(columns, ({ order }) => order.length),
    constantCount: 0,
  };
  return new Grower(columns, labels, classCount, limits).grow(root, 0, task);
}

export function predictWithTree(tree: TreeNode, row: Float64Array): number {
  let node = tree;
  while ("feature" in node) node = Math.fround(row[node.feature]) <= node.threshold ? node.left : node.right;
  return node.prediction;
}
