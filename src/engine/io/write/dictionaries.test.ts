import fc from "fast-check";
import { parquetMetadata, parquetReadObjects } from "hyparquet";
import { expect, test } from "vitest";
import { Utf8Texts } from "../../table/text-list";
import { unwatchedTask } from "../../task";
import { sparse, tableOf } from "../../testing/tables";
import { writeTable } from "../write";

function asBytes(texts) {
  let end = 0;
  const offsets = Uint32Array.from([0, ...texts.map((text) => (end += Buffer.byteLength(text)))]);
  return new Utf8Texts(new TextEncoder().encode(texts.join("")), offsets);
}

async function written(table, format) {
  const { blob, notices } = await writeTable(table, format, {}, unwatchedTask);
  return { bytes: Buffer.from(await blob.arrayBuffer()).toString("latin1"), notices };
}

const SPACES = Array.from({ length: 2 ** 16 }, (_, code) => String.fromCharCode(code)).filter((text) =>
  /\s/.test(text),
);
const character = fc.oneof(
  fc.constantFrom(..."\"',;|#%=@+-\\\0a07é東😀"),
  fc.constantFrom(...SPACES),
  fc.constant("a"),
);

test.each(["csv", "excel-csv", "jsonl", "parquet"])(
  "%s is the same from bytes as from strings",
  async (format) => {
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.string({ unit: character, maxLength: 5 }), { minLength: 1, maxLength: 30 }),
        fc.boolean(),
        async (texts, isAlone) => {
          const table = tableOf(isAlone ? { texts } : { texts, copy: texts });
          const columns = table.columns.map((column) => ({
            ...column,
            dictionary: asBytes(column.dictionary),
          }));
          expect(await written({ ...table, columns }, format)).toEqual(await written(table, format));
        },
      ),
      { seed: 1, numRuns: 300 },
    );
  },
);

test("the library reads Parquet of several row groups, whose bounds are those of their rows", async () => {
  const rows = Array.from({ length: 2 ** 17 + 50 }, (_, row) => ({
    few: row % 7 === 0 ? null : (row % 5) - 2,
    many: row / 3,
    kind: row % 11 === 0 ? null : ["é", "", "z", "😀"][row % 4],
    name: `n${row}`,
  }));
  const table = tableOf(
    Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])])),
  );
  const file = await (await writeTable(table, "parquet", {}, unwatchedTask)).blob.arrayBuffer();
  expect(JSON.stringify(await parquetReadObjects({ file })) === JSON.stringify(rows)).toBe(true);
  const chunks = parquetMetadata(file).row_groups[1].columns.map(({ meta_data }) => meta_data);
  expect(
    chunks.map(({ statistics }) => [statistics.min_value, statistics.max_value, statistics.null_count]),
  ).toEqual([
    [-2, 2, 7n],
    [2 ** 17 / 3, (2 ** 17 + 49) / 3, 0n],
    ["", "😀", 5n],
    ["n131072", "n131121", 0n],
  ]);
  expect(chunks.map(({ encodings }) => encodings.includes("RLE_DICTIONARY"))).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test("Parquet tells empty lists from missing ones", async () => {
  const table = tableOf({
    words: [[], null, ["a", "b"]],
    dense: [[1, NaN], null, [3, 4]],
    sparse: [sparse([0, 0]), null, sparse([0, 5])],
  });
  const file = await (await writeTable(table, "parquet", {}, unwatchedTask)).blob.arrayBuffer();
  const rows = JSON.parse(
    JSON.stringify(await parquetReadObjects({ file }), (_, value) =>
      Number.isNaN(value) ? "NaN" : (value ?? undefined),
    ),
  );
  expect(rows).toEqual([
    {
      words: [],
      dense: { type: 1, values: [1, "NaN"] },
      sparse: { type: 0, size: 2, indices: [], values: [] },
    },
    {},
    {
      words: ["a", "b"],
      dense: { type: 1, values: [3, 4] },
      sparse: { type: 0, size: 2, indices: [1], values: [5] },
    },
  ]);
});
