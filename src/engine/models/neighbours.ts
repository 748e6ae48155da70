import type { Task } from "../task";
import { type Blocks, splitIntoBlocks } from "./blocks";
import { heldAt } from "./design";
import { featureMoments, forEachValue, type Rows } from "./rows";

/** For each query in turn, its `k` nearest training rows, nearest first. Of rows equally far, the earlier wins. */
export interface Neighbours {
  /** As asked for, or the number of training rows if that is less. */
  readonly k: number;
  readonly rows: Uint32Array;
  /** Euclidean. */
  readonly distances: Float64Array;
}

type Node =
  | { readonly members: Uint32Array }
  | { readonly position: number; readonly cut: number; readonly below: Node; readonly above: Node };

const LEAF_SIZE = 24;
const MOST_DEPTH = 60;
const ROWS_BETWEEN_CHECKPOINTS = 2 ** 16;

/**
 * A k-d tree over the dense block, which halves the widest range at each level.
 * Friedman, Bentley and Finkel (1977), "An Algorithm for Finding Best Matches in Logarithmic Expected Time".
 */
async function growTree(blocks: Blocks, members: Uint32Array, depth: number, task: Task): Promise<Node> {
  const { denseSize, dense } = blocks;
  if (members.length <= LEAF_SIZE || depth === MOST_DEPTH) return { members };
  if (members.length > 1000) await task.checkpoint(0);
  let [position, widest, cut] = [0, 0, 0];
  for (let candidate = 0; candidate < denseSize; candidate++) {
    let [low, high] = [Infinity, -Infinity];
    for (let at = 0; at < members.length; at++) {
      const value = dense[members[at] * denseSize + candidate];
      if (value < low) low = value;
      if (value > high) high = value;
    }
    if (high - low > widest) [position, widest, cut] = [candidate, high - low, low / 2 + high / 2];
  }
  if (widest === 0) return { members };
  let split = 0;
  for (let at = 0; at < members.length; at++) {
    const row = members[at];
    if (dense[row * denseSize + position] > cut) continue;
    members[at] = members[split];
    members[split++] = row;
  }
  const below = await growTree(blocks, members.subarray(0, split), depth + 1, task);
  return { position, cut, below, above: await growTree(blocks, members.subarray(split), depth + 1, task) };
}

class Search {
  readonly rows: Uint32Array;
  readonly squares: Float64Array;
  rowsCompared = 0;
  /** By position. */
  private readonly query: Float64Array;
  /** The query's squared length outside the dense block. */
  private sparseSquare = 0;

  constructor(
    private readonly blocks: Blocks,
    private readonly tree: Node,
    k: number,
  ) {
    this.rows = new Uint32Array(k);
    this.squares = new Float64Array(k);
    this.query = new Float64Array(blocks.slots.length);
  }

  run(queries: Rows, row: number): void {
    const { positions, denseSize } = this.blocks;
    this.query.fill(0);
    this.sparseSquare = 0;
    forEachValue(queries, row, (slot, value) => {
      const position = positions[slot];
      if (position >= 0) this.query[position] = value;
      if (position < 0 || position >= denseSize) this.sparseSquare += value * value;
    });
    this.squares.fill(Infinity);
    this.visit(this.tree);
  }

  private visit(node: Node): void {
    if ("members" in node) return this.compare(node.members);
    const gap = this.query[node.position] - node.cut;
    this.visit(gap > 0 ? node.above : node.below);
    if (gap * gap <= this.squares[this.squares.length - 1]) this.visit(gap > 0 ? node.below : node.above);
  }

  private compare(members: Uint32Array): void {
    const { query, squares, sparseSquare } = this;
    const { denseSize, dense } = this.blocks;
    const { offsets, indices, values } = this.blocks.sparse;
    this.rowsCompared += members.length;
    for (let member = 0; member < members.length; member++) {
      const row = members[member];
      const farthest = squares[squares.length - 1];
      let square = 0;
      for (
        let position = 0, at = row * denseSize;
        position < denseSize && square <= farthest;
        position++, at++
      ) {
        const gap = dense[at] - query[position];
        square += gap * gap;
      }
      if (square > farthest) continue;
      // What is left of the query's length lies in features where this row is zero.
      let shared = 0;
      for (let at = offsets[row], last = offsets[row + 1]; at < last; at++) {
        const value = query[indices[at]];
        const gap = values[at] - value;
        square += gap * gap;
        shared += value * value;
      }
      square += sparseSquare - shared;
      if (square <= farthest) this.insert(row, square);
    }
  }

  private insert(row: number, square: number): void {
    const { rows, squares } = this;
    let at = rows.length;
    while (at > 0 && (square < squares[at - 1] || (square === squares[at - 1] && row < rows[at - 1]))) at--;
    if (at === rows.length) return;
    rows.copyWithin(at + 1, at)[at] = row;
    squares.copyWithin(at + 1, at)[at] = square;
  }
}

/** An exact search. A query that is also a training row finds itself, as in scikit-learn's `predict`. */
export async function findNeighbours(
  training: Rows,
  queries: Rows,
  wanted: number,
  task: Task,
): Promise<Neighbours> {
  const k = Math.min(wanted, training.count);
  const starting = heldAt(task, 0);
  const moments = await featureMoments(training, starting);
  const blocks = await splitIntoBlocks(training, moments, (slot) => moments.nonZeros[slot] > 0, starting);
  const everyRow = new Uint32Array(training.count).map((_, row) => row);
  const search = new Search(blocks, await growTree(blocks, everyRow, 0, task), k);
  const rows = new Uint32Array(queries.count * k);
  const distances = new Float64Array(queries.count * k);
  for (let query = 0; query < queries.count; query++) {
    if (search.rowsCompared > ROWS_BETWEEN_CHECKPOINTS) {
      search.rowsCompared = 0;
      await task.checkpoint(query / queries.count);
    }
    search.run(queries, query);
    rows.set(search.rows, query * k);
    for (let rank = 0; rank < k; rank++) distances[query * k + rank] = Math.sqrt(search.squares[rank]);
  }
  return { k, rows, distances };
}

/** Each query's share of votes for each class, row after row, and the winner: the lowest class, in a tie. */
export function voteOfNeighbours(
  { k, rows }: Neighbours,
  labels: ArrayLike<number>,
  classCount: number,
): { predictions: Float64Array; probabilities: Float64Array } {
  const predictions = new Float64Array(rows.length / k);
  const votes = new Float64Array(predictions.length * classCount);
  for (let query = 0; query < predictions.length; query++) {
    const first = query * classCount;
    for (let rank = 0; rank < k; rank++) votes[first + labels[rows[query * k + rank]]]++;
    for (let label = 1; label < classCount; label++)
      if (votes[first + label] > votes[first + predictions[query]]) predictions[query] = label;
  }
  return { predictions, probabilities: votes.map((count) => count / k) };
}

export function meanOfNeighbours({ k, rows }: Neighbours, labels: ArrayLike<number>): Float64Array {
  return new Float64Array(rows.length / k).map((_, query) => {
    let sum = 0;
    for (let rank = 0; rank < k; rank++) sum += labels[rows[query * k + rank]];
    return sum / k;
  });
}
