import { expect, test } from "vitest";
import { packFolder } from "./archive/folder";
import { read } from "./testing/files";
import { workbookOf, zipOf } from "./testing/workbooks";

const packed = (files) =>
  packFolder(
    "files",
    Object.entries(files).map(([path, text]) => ({ path, file: new Blob([text as string]) })),
    true,
  );
const readAll = async (files, options = {}) =>
  read(await packed(files), { combine: true, ...options }, "files");

test("files of different layouts are matched by name, in the order of their own names", async () => {
  const { cells, said } = await readAll({
    "day 10.json": '[{"x": 5, "note": "late"}]',
    "day 2.csv": "Name;X\nb;2,5\n",
    "day 1.csv": "x,name\n1.5,a\n",
  });
  expect(cells).toEqual({
    x: [1.5, 2.5, 5],
    name: ["a", "b", null],
    note: [null, null, "late"],
    source: ["day 1.csv", "day 2.csv", "day 10.json"],
  });
  expect(said).toContain("In “day 10.json”: There is no column “name”");
  expect(said).toContain("“X” as “x”");
});

test("a column that is text in one file keeps its spelling in all, and an empty one takes any type", async () => {
  const files = { "a.csv": "code,when,n\n1.50,,1\n", "b.csv": "code,when,n\nA7,2024-01-31,2\n" };
  const { cells, notices } = await readAll(files);
  expect(cells).toMatchObject({ code: ["1.50", "A7"], when: [null, "2024-01-31"] });
  const { fixes } = notices.find(({ message }) => message.includes("so it was read as text"))!;
  expect((await readAll(files, fixes![0].importOptions)).cells.code).toEqual([1.5, null]);
});

test.each([
  ["13/02/2024", "2024-02-01"],
  ["02/13/2024", "2024-01-02"],
])("a file whose dates could be read either way follows one that has %s", async (proof, expected) => {
  const { cells } = await readAll({ "a.csv": "day,n\n01/02/2024,1\n", "b.csv": `day,n\n${proof},2\n` });
  expect(cells.day).toEqual([expected, "2024-02-13"]);
});

test("a file whose numbers could be read either way follows the others", async () => {
  const { cells } = await readAll({ "a.tsv": "k\tx\na\t1,234\n", "b.tsv": "k\tx\nb\t2,5\n" });
  expect(cells.x).toEqual([1.234, 2.5]);
});

test("the source column takes a free name, and one file gets it too", async () => {
  expect((await read("Source,n\nweb,1\n", { combine: true })).cells).toEqual({
    Source: ["web"],
    n: [1],
    source_2: ["table.csv"],
  });
});

test.each([
  [
    "sheets",
    workbookOf([
      {
        name: "North",
        rows: [
          ["k", "x"],
          ["a", 1],
        ],
      },
      {
        name: "South",
        rows: [
          ["x", "k"],
          [2, "b"],
        ],
      },
    ]),
    ["North", "South"],
  ],
  ["files of a zip", zipOf({ "data/n.csv": "k,x\na,1\n", "data/s.csv": "x,k\n2,b\n" }), ["n.csv", "s.csv"]],
])("reading one of several %s offers to read them all", async (_kind, bytes, source) => {
  const fixes = (await read(bytes)).notices.flatMap((notice) => notice.fixes ?? []);
  const { importOptions } = fixes.find(({ label }) => label.endsWith("as one table"))!;
  expect((await read(bytes, importOptions)).cells).toEqual({ k: ["a", "b"], x: [1, 2], source });
});

test("a file that cannot be read is named, and none is passed over", async () => {
  await expect(readAll({ "a.csv": "x\n1\n", "b.csv": " " })).rejects.toThrow("“b.csv” is empty");
  await expect(readAll({ "a.csv": "x\n1\n", "photo.png": "x" })).rejects.toThrow("“photo.png”");
});
