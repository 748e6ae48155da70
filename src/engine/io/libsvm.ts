import { Growable } from "../table/growable";
import { MAX_VECTOR_SIZE } from "../table/limits";
import { SparseBuilder } from "../table/vector";
import { quoted } from "../wording";
import { plainNumber } from "./cells/numbers";
import { columnOfValues } from "./cells/values";
import type { LoadedTable } from "./decisions";
import type { Reading } from "./reading";
import { decodeUtf8, lineBlocks } from "./source/blocks";

function numberOf(text: string): number | undefined {
  return /^nan$/i.test(text) ? NaN : plainNumber(text, ".");
}

/** The sparse text format of Chang and Lin (2011), "LIBSVM: A Library for Support Vector Machines". */
export async function readLibsvm(blob: Blob, reading: Reading): Promise<LoadedTable> {
  const labels: number[] = [];
  const queries = new Growable(Float64Array);
  const sparse = new SparseBuilder();
  let [line, lowest, highest] = [0, 1, 0];
  const refuse = (word: string, why: string): Error =>
    reading.refusal(`has ${quoted(word)} on line ${line}, ${why}. A libsvm line reads like “1 3:0.5 7:2”.`);

  const addRow = ([label, ...pairs]: string[]): void => {
    const labelValue = numberOf(label);
    if (labelValue === undefined) throw refuse(label, "which is not one number for a label");
    labels.push(labelValue);
    queries.push(pairs[0]?.startsWith("qid:") ? Number(pairs.shift()?.slice(4)) : NaN);
    const entries = pairs.map((pair) => {
      const colon = pair.indexOf(":");
      const [index, value] = [Number(pair.slice(0, colon)), numberOf(pair.slice(colon + 1))];
      if (!/^\d+:/.test(pair) || value === undefined)
        throw refuse(pair, "which is not an index and a number");
      if (index >= MAX_VECTOR_SIZE) throw refuse(pair, "whose index is too large");
      return { index, value, pair };
    });
    entries
      .sort((a, b) => a.index - b.index)
      .forEach(({ index, value, pair }, at) => {
        if (index === entries[at - 1]?.index) throw refuse(pair, "whose index comes twice");
        lowest = Math.min(lowest, index);
        highest = Math.max(highest, index);
        sparse.add(index, value);
      });
    sparse.endRow();
  };

  for await (const { bytes, fraction } of lineBlocks(blob, reading)) {
    for (const text of decodeUtf8(bytes)
      .replace(/(\r\n?|\n)$/, "")
      .split(/\r\n?|\n/)) {
      line++;
      const data = text.split("#", 1)[0].trim();
      if (data !== "") addRow(data.split(/\s+/));
    }
    await reading.task.checkpoint(fraction);
  }
  const storage = sparse.finish();
  if (lowest === 0)
    reading.notice(
      "info",
      "The indices start at 0, not at 1 as libsvm's usually do, so index 0 is the first slot.",
    );
  else for (let at = 0; at < storage.indices.length; at++) storage.indices[at]--;
  const columns = [
    await columnOfValues("label", labels, reading),
    { column: { type: "vector", name: "features", size: highest + 1 - lowest, storage } as const },
  ];
  const qid = queries.finish();
  if (!qid.every(Number.isNaN)) columns.push({ column: { type: "number", name: "qid", values: qid } });
  return reading.finish("libsvm", labels.length, columns);
}
