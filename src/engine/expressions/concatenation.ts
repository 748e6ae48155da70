import { viewOf } from "../io/bytes";
import { ByteWriter } from "../io/write/byte-writer";
import { asUtf8, textCopier } from "../io/write/utf8-texts";
import { ColumnDictionary } from "../table/column-dictionary";
import { Utf8Texts } from "../table/text-list";
import { SPARE_BYTES } from "../table/utf8-pool";
import type { Task } from "../task";
import { type Cells, type Texts, varies } from "./cells";
import { assertRoomFor } from "./result-texts";

const BATCH_ROWS = 512;
const BATCH_BYTES = 2 ** 20;

interface Part {
  codes: Int32Array;
  /** 0 for a constant. */
  step: number;
  copy(code: number, out: ByteWriter): void;
}

/** Returns false at a missing part. */
function joinRow(parts: readonly Part[], row: number, out: ByteWriter): boolean {
  for (let at = 0; at < parts.length; at++) {
    const { codes, step, copy } = parts[at];
    const code = codes[row * step];
    if (code < 0) return false;
    copy(code, out);
  }
  return true;
}

/** Whether all are texts, and some are held as bytes. */
export function suitsBytes(args: readonly Cells[]): args is Texts[] {
  return (
    args.every(({ dictionary }) => dictionary) &&
    args.some(({ dictionary }) => dictionary instanceof Utf8Texts)
  );
}

/** `concat` without making a string of any row. */
export async function concatenateBytes(args: readonly Texts[], rowCount: number, task: Task): Promise<Texts> {
  const parts: Part[] = [];
  for (const cells of args)
    parts.push({
      codes: cells.values,
      step: Number(varies(cells)),
      copy: textCopier(await asUtf8(cells.dictionary, task)),
    });
  const [dictionary, values, spans] = [
    new ColumnDictionary(),
    new Int32Array(rowCount),
    new Int32Array(3 * BATCH_ROWS),
  ];
  const out = new ByteWriter();

  /** Returns the first row that it leaves. */
  function joinBatch(first: number): number {
    let count = 0;
    let row = first;
    for (; row < rowCount && row < first + BATCH_ROWS && out.length < BATCH_BYTES; row++) {
      const start = out.length;
      if (!joinRow(parts, row, out)) values[row] = -1;
      else {
        spans[3 * count] = row;
        spans[3 * count + 1] = start;
        spans[3 * count++ + 2] = out.length;
      }
    }
    out.text(" ".repeat(SPARE_BYTES));
    dictionary.codeAll({ source: viewOf(out.take()), spans, count }, values, false);
    return row;
  }

  for (let row = 0; row < rowCount;) {
    row = joinBatch(row);
    assertRoomFor(dictionary.byteLength);
    dictionary.expectRows(row, rowCount);
    await task.checkpoint(row / rowCount);
  }
  return { values, dictionary: dictionary.finish(values) };
}
