import { inBatches, partOf } from "../../batches";
import type { TokensColumn } from "../../table/column";
import { firstEqualRows } from "../../table/row-groups";
import { Dictionary } from "../../table/text";
import type { Task } from "../../task";

/** Joins all `total` runs of `n` neighbours. Runs are compared by their codes, so each text is made once. */
export async function joinRuns(
  column: TokensColumn,
  n: number,
  total: number,
  name: string,
  task: Task,
): Promise<TokensColumn> {
  const offsets = new Uint32Array(column.offsets.length);
  const members = Array.from({ length: total > 0 ? n : 0 }, () => new Int32Array(total));
  await inBatches(offsets.length - 1, total * n, partOf(task, 0, 3), (first, last) => {
    for (let row = first; row < last; row++) {
      let run = offsets[row];
      for (let at = column.offsets[row]; at + n <= column.offsets[row + 1]; at++, run++)
        for (let place = 0; place < n; place++) members[place][run] = column.codes[at + place];
      offsets[row + 1] = run;
    }
  });

  const firsts = await firstEqualRows(members, total, partOf(task, 1, 3));
  const tokens = column.dictionary;
  // Different runs can only join to the same text where tokens hold spaces themselves.
  const distinct = tokens.some((token) => token.includes(" ")) ? new Dictionary() : undefined;
  const [codes, dictionary] = [new Int32Array(total), distinct?.texts ?? []];
  const codeOf = (run: number): number => {
    let text = tokens[members[0][run]];
    for (let place = 1; place < n; place++) text += ` ${tokens[members[place][run]]}`;
    return distinct ? distinct.codeOf(text) : dictionary.push(text) - 1;
  };
  await inBatches(total, 8 * total * n, partOf(task, 2, 3), (start, end) => {
    for (let run = start; run < end; run++) codes[run] = firsts[run] < run ? codes[firsts[run]] : codeOf(run);
  });
  return { type: "tokens", name, offsets, codes, dictionary };
}
