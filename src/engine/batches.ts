import type { Task } from "./task";

const STEPS_BETWEEN_CHECKPOINTS = 2 ** 20;

/** Visits 0 up to `count` in spans, pausing for the host. `steps` is roughly the arithmetic that all take. */
export async function inBatches(
  count: number,
  steps: number,
  task: Task,
  visit: (start: number, end: number) => void,
): Promise<void> {
  const batch = Math.ceil((STEPS_BETWEEN_CHECKPOINTS * count) / (steps + count)) || 1;
  for (let start = 0; start < count; start += batch) {
    await task.checkpoint(start / count);
    visit(start, Math.min(count, start + batch));
  }
}

/** The task of one of several equal parts, so that progress rises once over them all. */
export function partOf(task: Task, part: number, parts: number): Task {
  return { ...task, checkpoint: (fraction) => task.checkpoint((part + fraction) / parts) };
}

/** The most rows in a span of `inBlocks`. */
export const BLOCK = 2048;

/**
 * Visits 0 up to `count` in short spans, for a loop that carries a lowest or highest value. Chromium allocates
 * such a value anew for each row of one long loop, which takes two or three times as long.
 */
export function inBlocks(count: number, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < count; start += BLOCK) visit(start, Math.min(count, start + BLOCK));
}
