import type { RawParams } from "../../problems";
import type { Picture } from "../../summaries/pictures";
import type { SparseStorage, TokensColumn } from "../../table/column";
import { SparseBuilder } from "../../table/vector";
import type { Task } from "../../task";
import { param } from "../core/params";
import type { StageRun } from "../core/stage";
import { eachRow, rowCodes } from "./tokens";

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
  await eachRow(column.offsets.length - 1, task, (row) => {
    const slots = rowCodes(column, row)
      .map((code) => slotOfCode[code])
      .sort();
    for (let start = 0, end = 0; start < slots.length; start = end) {
      while (end < slots.length && slots[end] === slots[start]) end++;
      if (slots[start] >= 0) sparse.add(slots[start], valueOf(end - start, slots.length));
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
  const { termMatrixPicture } = await import("../../summaries/pictures/term-matrix");
  return termMatrixPicture(run, choices, weights);
}
