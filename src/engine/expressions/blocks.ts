import { inBatches } from "../batches";
import type { Task } from "../task";
import { type Numbers, varies } from "./cells";
import type { Kernel } from "./kernels";

/** Calls of kernels that have not run yet. They then run together, so only their last result takes a whole column. */
export interface Deferred {
  kernel: Kernel;
  args: (Numbers | Deferred)[];
  dictionary?: undefined;
}

const BLOCK_ROWS = 2048;

function leavesOf(part: Numbers | Deferred): Numbers[] {
  return "kernel" in part ? part.args.flatMap(leavesOf) : [part];
}

export async function runInBlocks(call: Deferred, rowCount: number, task: Task): Promise<Numbers> {
  const leaves = leavesOf(call);
  const count = leaves.some(varies) ? rowCount : 1;
  const values =
    leaves.find((leaf) => leaf.isTemporary && leaf.values.length === count)?.values ??
    new Float64Array(count);
  const stack: Float64Array[] = [];
  const blockAt = (depth: number, length: number): Float64Array =>
    (stack[depth] ??= new Float64Array(Math.min(count, BLOCK_ROWS))).subarray(0, length);

  /** It may use the blocks of the stack from `depth` on, and leaves its own result in that one. */
  function blockOf(
    part: Numbers | Deferred,
    start: number,
    end: number,
    depth: number,
    out?: Float64Array,
  ): Float64Array {
    if (!("kernel" in part))
      return varies(part)
        ? part.values.subarray(start, end)
        : blockAt(depth, end - start).fill(part.values[0]);
    const args = part.args.map((arg, at) => blockOf(arg, start, end, depth + at));
    part.kernel((out ??= blockAt(depth, end - start)), ...args);
    return out;
  }

  await inBatches(count, count * leaves.length, task, (first, last) => {
    for (let start = first; start < last; start += BLOCK_ROWS) {
      const end = Math.min(last, start + BLOCK_ROWS);
      blockOf(call, start, end, 0, values.subarray(start, end));
    }
  });
  return { values, isTemporary: true };
}
