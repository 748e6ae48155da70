import { gzipSync, strToU8 } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { read } from "../testing/files";
import { zipOf } from "../testing/workbooks";
import { packFolder } from "./folder";

const gzip = (text) => gzipSync(strToU8(text));
const parquet = (columns) =>
  new Uint8Array(
    parquetWriteBuffer({
      columnData: Object.entries(columns).map(([name, data]) => ({ name, data: data as number[] })),
    }),
  );
const folderOf = (files) =>
  packFolder(
    "out",
    Object.entries(files).map(([path, content]) => ({ path, file: new Blob([content as string]) })),
  );

function partsOf(ending, ...contents) {
  const parts = contents.map((content, at) => [`out/part-0000${at}-c000${ending}`, content]);
  return {
    "out/_SUCCESS": "",
    [`out/.part-00000-c000${ending}.crc`]: "crc",
    ...Object.fromEntries(parts.reverse()),
  };
}

test.each([
  [
    "a header in each part",
    partsOf(".csv", "x,t\n", "x,t\n1,a\n", "", "x,t\n2,b\n3,c"),
    { x: [1, 2, 3], t: ["a", "b", "c"] },
  ],
  ["a header above words", partsOf(".csv", "name\nash\n", "name\nelm\n"), { name: ["ash", "elm"] }],
  ["a header in the first part", partsOf(".csv", "x\n1\n", "2\n"), { x: [1, 2] }],
  ["words and no header", partsOf(".csv", "ash\noak", "elm\n"), { column_1: ["ash", "oak", "elm"] }],
  [
    "one row in each part",
    partsOf(".csv", "1,ash\n", "2,elm\n"),
    { column_1: [1, 2], column_2: ["ash", "elm"] },
  ],
  ["equal first rows", partsOf("", "5,1\n2,3\n", "5,1\n"), { column_1: [5, 2, 5], column_2: [1, 3, 1] }],
  [
    "types from all parts",
    partsOf(".csv.gz", gzip("zip\n120\n"), gzip(""), gzip("zip\n007\n")),
    { zip: ["120", "007"] },
  ],
  [
    "JSON Lines",
    partsOf(".json", '{"x":1}\n', '{"x":1}\n{"y":2}\n'),
    { x: [1, 1, null], y: [null, null, 2] },
  ],
  [
    "Parquet",
    partsOf(".parquet", parquet({ x: [1], y: [5] }), parquet({ y: [6], x: [2] }), parquet({ x: [3] })),
    { x: [1, 2, 3], y: [5, 6, null] },
  ],
])("joins part files: %s", async (_, files, expected) => {
  expect((await read(zipOf(files))).cells).toEqual(expected);
  expect((await read(await folderOf(files))).cells).toEqual(expected);
});

test.each([
  [".csv", 'x,t\n1,"a\nb"\n2,c\n', "x,t\n3,d\n"],
  [".json", '{"x":1}\n{"x":2}\n', '{"x":3}\n'],
  [".parquet", parquet({ x: [1, 2] }), parquet({ x: [3] })],
])("partition folders of %s parts become columns", async (ending, first, second) => {
  const { cells, decided } = await read(
    await folderOf({
      [`year=9/site=N%2FS/part-00000${ending}`]: first,
      [`year=10/site=__HIVE_DEFAULT_PARTITION__/part-00000${ending}`]: second,
      [`_temporary/0/part-00001${ending}`]: first,
    }),
  );
  expect(cells).toMatchObject({ x: [1, 2, 3], year: [9, 9, 10], site: ["N/S", "N/S", null] });
  expect(decided.partitionColumns).toEqual(["year", "site"]);
});

test.each([
  [partsOf(".csv", "x,y\n1,2\n", "y,x\n3,4\n"), "different headers"],
  [partsOf("", "x\n1\n", parquet({ x: [1] })), "different formats"],
  [partsOf(".csv", "", ""), "empty"],
  [{ ...partsOf(".parquet", parquet({ x: [1] })), "out/_delta_log/0.json": "{}" }, "Delta"],
  [{ "photo.png": "" }, "no table"],
])("refuses what is not one table (%#)", async (files, words) => {
  await expect(read(zipOf(files))).rejects.toThrow(words);
  await expect(folderOf(files).then((folder) => read(folder))).rejects.toThrow(words);
});

test("reads the largest table of a tar.gz, names the others, and refuses one that is cut short", async () => {
  const tar = await folderOf({
    [`${"long/".repeat(60)}a.csv`]: `x\n${"1\n".repeat(600)}`,
    "b.csv": "y\n1\n",
  });
  const { cells, said } = await read(gzipSync(new Uint8Array(await tar.arrayBuffer())));
  expect(cells.x).toHaveLength(600);
  expect(said).toContain("left out “b.csv”");
  await expect(read(tar.slice(0, 2048))).rejects.toThrow("incomplete");
});
