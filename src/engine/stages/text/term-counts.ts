import type { RawParams } from "../../problems";
import type { SparseStorage, TokensColumn } from "../../table/column";
import { SparseBuilder } from "../../table/vector";
import type { Task } from "../../task";
import { param } from "../core/params";
import type { Picture } from "../core/picture";
import type { StageRun } from "../core/stage";
import { eachRow } from "./tokens";

export const binaryParam = param.boolean({
  label: "Only 0 or 1",
  help: "Record whether a word occurs, not how often.",
  default: false,
  transformOnly: true,
});

/** Counts each row's tokens by slot. A slot of −1 is ignored, and `valueOf` turns a count into what is stored. */
export async function countTerms(
  column: TokensColumn,
  slotOfCode: Int32Array,
  task: Task,
  valueOf: (count: number, rowLength: number) => number,
): Promise<SparseStorage> {
  const sparse = new SparseBuilder();
  const { codes, offsets } = column;
  let slots = new Int32Array(0);
  await eachRow(offsets.length - 1, task, (row) => {
    const length = offsets[row + 1] - offsets[row];
    if (slots.length < length) slots = new Int32Array(2 * length);
    for (let at = 0; at < length; at++) slots[at] = slotOfCode[codes[offsets[row] + at]];
    slots.subarray(0, length).sort();
    for (let start = 0, end = 0; start < length; start = end) {
      while (end < length && slots[end] === slots[start]) end++;
      if (slots[start] >= 0) sparse.add(slots[start], valueOf(end - start, length));
    }
    sparse.endRow();
  });
  return sparse.finish();
}

export async function pictureOfTerms(
  run: StageRun<unknown, unknown>,
  choices: RawParams,
  weights?: readonly number[],
): Promise<Picture> {
  const { termMatrixPicture } = await import("./term-matrix.picture");
  return termMatrixPicture(run, choices, weights);
}
