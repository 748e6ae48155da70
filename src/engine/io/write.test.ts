import fc from "fast-check";
import { expect, test } from "vitest";
import { unwatchedTask } from "../task";
import { sparse, tableOf } from "../testing/tables";
import { plainTable, read } from "./testing/files";
import { formatOfFileName, writeTable } from "./write";

const write = (table, format, options = {}) => writeTable(table, format, options, unwatchedTask);
const textOf = async (...args) => (await write(...args)).blob.text();

const awkward = fc.constantFrom(
  "=1+1",
  "'=x",
  "-a",
  "@b",
  " pad ",
  'q"q',
  "a,b;c",
  "l1\nl2",
  "r\r\nn",
  "# c",
  "'s",
  "_x0041_",
  "東京😀",
  "\tt",
  "a b",
  "x|y",
);
const word = fc.oneof(
  awkward,
  fc.string({ unit: "grapheme" }).map((text) => `w${text}`),
);
const finite = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
const CELLS = [
  fc.double({ noNaN: true }).map((value) => value + 0),
  fc.integer(),
  word,
  fc.boolean(),
  fc.integer({ min: -40_000, max: 40_000 }).map((day) => new Date(day * 86_400_000)),
  fc.array(word, { minLength: 1, maxLength: 3 }),
  fc.array(finite, { minLength: 2, maxLength: 2 }),
  fc.array(fc.oneof(fc.constant(0), finite), { minLength: 3, maxLength: 3 }).map(sparse),
];
const name = fc.oneof(
  fc.constantFrom("__proto__", "a b", "a,b", "=x", "größe", 'q"', "a;b", "ID", "#", "[x]"),
  fc.stringMatching(/^c[a-z]{1,4}$/),
);
const table = fc.integer({ min: 0, max: 6 }).chain((count) => {
  // The last row is full: a column's type and a sheet's length cannot be told from missing values.
  const column = fc
    .constantFrom(...CELLS)
    .chain((cell) => fc.tuple(fc.array(fc.option(cell), { minLength: count, maxLength: count }), cell));
  return fc
    .uniqueArray(fc.tuple(name, column), { selector: ([key]) => key, minLength: 1, maxLength: 4 })
    .map((columns) =>
      tableOf(Object.fromEntries(columns.map(([key, [cells, last]]) => [key, [...cells, last]]))),
    );
});

test.each(["csv", "excel-csv", "tsv", "json", "jsonl", "xlsx", "parquet"])(
  "%s reads back as it was written",
  async (format) => {
    await fc.assert(
      fc.asyncProperty(table, async (written) => {
        const { blob } = await write(written, format);
        expect(
          plainTable((await read(blob, {}, `t.${format}`)).table),
          format === "xlsx" || format === "parquet" ? "" : await blob.text(),
        ).toEqual(plainTable(written));
      }),
      { seed: 3, numRuns: format === "xlsx" ? 100 : 500 },
    );
  },
  60_000,
);

test.each(["csv", "excel-csv", "json", "xlsx", "parquet"])(
  "%s keeps times to the millisecond",
  async (format) => {
    const values = Float64Array.from(fc.sample(fc.integer({ min: 0, max: 2e12 }), { seed: 4, numRuns: 200 }));
    const { blob } = await write(
      { rowCount: 200, columns: [{ type: "date", name: "at", hasTime: true, values }] },
      format,
    );
    expect((await read(blob)).table.columns[0].values).toEqual(values);
  },
);

test("names that are numbers stay names", async () => {
  expect((await read(await textOf(tableOf({ 5: [1, 2], 7: [3, 4] }), "csv"))).cells).toEqual({
    5: [1, 2],
    7: [3, 4],
  });
});

test("formulas stay text and negative numbers stay numbers", async () => {
  const { blob, notices } = await write(
    tableOf({ t: ["=A1", "+cmd", "ok"], n: [-1.5, 0.1 + 0.2, null] }),
    "excel-csv",
  );
  expect(Buffer.from(await blob.arrayBuffer()).toString()).toBe(
    "\ufefft,n\r\n'=A1,-1.5\r\n'+cmd,0.30000000000000004\r\nok,\r\n",
  );
  expect(notices[0].message).toContain("“t”");
});

test("spreads vectors into named columns", async () => {
  const [v] = tableOf({ v: [[1, 2]] }).columns;
  const columns = [{ ...v, nameOfSlot: (slot) => ["mass"][slot] }, ...tableOf({ v_1: [9] }).columns];
  expect(await textOf({ rowCount: 1, columns }, "csv", { spreadVectors: true })).toBe(
    "v_mass,v_1_2,v_1\n1,2,9\n",
  );
  const huge = tableOf({ v: [{ size: 2 ** 18, indices: [], values: [] }] });
  await expect(write(huge, "csv", { spreadVectors: true })).rejects.toThrow("262,144 columns");
});

test("libsvm keeps the vector's size, and says what it cannot hold", async () => {
  const { blob, notices } = await write(
    tableOf({
      label: [1, 0],
      t: ["a", "b"],
      v: [
        [0.5, 0, 0],
        [0, -2, 0],
      ],
    }),
    "libsvm",
  );
  expect(await blob.text()).toBe("1 1:0.5 3:0\n0 2:-2\n");
  expect((await read(blob)).cells).toEqual({
    label: [1, 0],
    features: [
      [0.5, 0, 0],
      [0, -2, 0],
    ],
  });
  expect(notices[0].message).toContain("“t”");
  await expect(write(tableOf({ label: [1, 0], x: [1, null] }), "libsvm")).rejects.toThrow("Row 2 of “x”");
});

test("knows formats by file name", () => {
  expect(["a.CSV", "a.b.ndjson", "a.txt", "csv"].map(formatOfFileName)).toEqual([
    "csv",
    "jsonl",
    undefined,
    undefined,
  ]);
});
