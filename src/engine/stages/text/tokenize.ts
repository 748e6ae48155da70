import type { TokensColumn } from "../../table/column";
import { Growable } from "../../table/growable";
import { assertFits } from "../../table/limits";
import { getColumn, type Table } from "../../table/table";
import { Dictionary } from "../../table/text";
import type { Task } from "../../task";
import { quoted } from "../../wording";
import { assertNoneMissing } from "../core/invalid";
import { allTexts } from "../../table/text-list";

const CHARACTERS_PER_BATCH = 200_000;

/** Splits each distinct text once. `split` gets a batch of texts, and the rows where each first occurs. */
export async function tokenize(
  table: Table,
  input: string,
  name: string,
  task: Task,
  split: (texts: string[], rows: number[]) => string[][],
): Promise<TokensColumn> {
  const column = getColumn(table, input, "text");
  assertNoneMissing(table, column);
  const distinct = allTexts(column.dictionary);
  const [dictionary, pool] = [new Dictionary(), new Growable(Int32Array)];
  const starts = new Int32Array(column.dictionary.length).fill(-1);
  const lengths = new Uint32Array(column.dictionary.length);
  for (let row = 0; row < table.rowCount;) {
    await task.checkpoint(row / table.rowCount);
    const [texts, rows]: [string[], number[]] = [[], []];
    for (let size = 0; row < table.rowCount && size < CHARACTERS_PER_BATCH; row++) {
      const code = column.codes[row];
      if (starts[code] >= 0) continue;
      starts[code] = 0;
      texts.push(distinct[code]);
      rows.push(row);
      size += distinct[code].length + 1;
    }
    split(texts, rows).forEach((tokens, at) => {
      starts[column.codes[rows[at]]] = pool.length;
      lengths[column.codes[rows[at]]] = tokens.length;
      for (const token of tokens) pool.push(dictionary.codeOf(token));
    });
  }

  const total = column.codes.reduce((sum, code) => sum + lengths[code], 0);
  assertFits(total, `The tokens of ${quoted(input)}`, "Use fewer rows.");
  const [pooled, codes, offsets] = [
    pool.finish(),
    new Int32Array(total),
    new Uint32Array(table.rowCount + 1),
  ];
  column.codes.forEach((code, row) => {
    for (let at = 0; at < lengths[code]; at++) codes[offsets[row] + at] = pooled[starts[code] + at];
    offsets[row + 1] = offsets[row] + lengths[code];
  });
  return { type: "tokens", name, offsets, codes, dictionary: dictionary.texts };
}
