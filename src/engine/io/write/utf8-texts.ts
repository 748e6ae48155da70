import { inBatches } from "../../batches";
import { type TextList, Utf8Texts } from "../../table/text-list";
import type { Task } from "../../task";
import { ByteWriter } from "./byte-writer";

/** Roughly the steps that a text takes. */
const STEPS_A_TEXT = 32;

/** A dictionary in the form that a file needs, so that a row only has to copy bytes. */
export async function rewriteTexts(
  texts: TextList,
  write: (code: number, out: ByteWriter) => void,
  task: Task,
): Promise<Utf8Texts> {
  const out = new ByteWriter(texts instanceof Utf8Texts ? texts.bytes.length + 3 * texts.length : 0);
  const offsets = new Uint32Array(texts.length + 1);
  // Progress is counted in rows, and none has been written yet.
  const beforeRows = { ...task, checkpoint: () => task.checkpoint(0) };
  await inBatches(texts.length, STEPS_A_TEXT * texts.length, beforeRows, (start, end) => {
    for (let code = start; code < end; code++) {
      write(code, out);
      offsets[code + 1] = out.length;
    }
  });
  return new Utf8Texts(out.take(), offsets);
}

export async function asUtf8(texts: TextList, task: Task): Promise<Utf8Texts> {
  return texts instanceof Utf8Texts
    ? texts
    : rewriteTexts(texts, (code, out) => out.text(texts.at(code)!), task);
}

/** Writes the text that has a code. */
export function textCopier({ bytes, view, offsets }: Utf8Texts): (code: number, out: ByteWriter) => void {
  const size = bytes.length;
  return (code, out) => out.copy(view, size, offsets[code], offsets[code + 1]);
}
