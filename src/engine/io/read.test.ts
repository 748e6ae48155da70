import fc from "fast-check";
import { gzipSync, strToU8, zipSync } from "fflate";
import { expect, test } from "vitest";
import writeWorkbook from "write-excel-file/universal";
import { UserError } from "../problems";
import { Cancelled, unwatchedTask } from "../task";
import { tableOf } from "../testing/tables";
import { MAX_BYTES } from "./limits";
import { readTable } from "./read";
import { read } from "./testing/files";
import { OUTPUT_FORMATS, writeTable } from "./write";

const gzip = (text) => gzipSync(strToU8(text));

test("goes by content, not by name", async () => {
  expect((await read('[{"a": 1}]')).decided.format).toBe("json");
  expect((await read("[id],[name]\n1,x\n")).names).toEqual(["[id]", "[name]"]);
  expect((await read("1 10:30\n2 11:45\n")).decided.format).toBe("delimited");
  expect((await read("+1 1:0.5 3:2 # note\n-1\n0 2:1\n")).cells).toEqual({
    label: [1, -1, 0],
    features: [
      [0.5, 0, 2],
      [0, 0, 0],
      [0, 1, 0],
    ],
  });
});

test("unpacks gzip and zip", async () => {
  expect((await read(gzip("a;b\n1;2\n"))).decided).toMatchObject({ gzip: true, separator: ";" });
  expect((await read(Buffer.concat([gzip("a\n1\n"), gzip("2\n")]))).cells.a).toEqual([1, 2]);
  expect(
    (await read(zipSync({ "README.txt": strToU8("Words, and more words"), "t.csv": strToU8("a\n1\n") })))
      .cells.a,
  ).toEqual([1]);
});

test("picks the sheet that holds the table, and reads another on request", async () => {
  const day = { value: new Date("2024-03-04"), format: "dd/mm/yyyy" };
  const blob = await writeWorkbook([
    { sheet: "Cover", data: [["About this file"]] },
    {
      sheet: "Data",
      data: [["Results"], [], ["day", "mass", "zip"], [day, 1.234, "007"], [day, "n/a", "120"]],
    },
  ]).toBlob();
  const { cells, decided, said } = await read(blob);
  expect(cells).toEqual({ day: ["2024-03-04", "2024-03-04"], mass: [1.234, null], zip: ["007", "120"] });
  expect(decided).toMatchObject({ sheet: "Data", sheets: ["Cover", "Data"], headerLine: 3 });
  expect(said).toContain("“Cover”");
  expect((await read(blob, { sheet: "Cover" })).names).toEqual(["About this file"]);
  await expect(read(blob, { sheet: "Gone" })).rejects.toThrow("“Cover” and “Data”");
});

test.each([
  ["", "empty"],
  ["\ufeff \n\n", "empty"],
  [",,\n,,\n", "empty"],
  ["<!DOCTYPE html><html>", "web page"],
  ["%PDF-1.7", "PDF"],
  ["$FL2@(#) SPSS DATA FILE\0", "SPSS"],
  ["<stata_dta><header>", "Stata"],
  [Uint8Array.of(114, 2, 1, 0, 1, 0), "Stata"],
  ["HEADER RECORD*******LIBRARY", "SAS"],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0), ".xls"],
  [Uint8Array.from({ length: 999 }, (_, at) => (at * 37) % 256), "binary"],
  [gzip("a\n1\n".repeat(99)).slice(0, 20), "incomplete"],
  ["1 1:2 3:4\n0 2:1 2:5\n", "line 2"],
  [`${"a,".repeat(20_001)}a\n`, "20,000 columns"],
  [`a,b\n1,${"x".repeat(16_000_001)}\n`, "16,000,000 characters"],
])(
  "refuses what is no table, and says why (%#)",
  async (content, words) => {
    await expect(read(content)).rejects.toThrow(words);
  },
  30_000,
);

test("refuses a file past the size limit without reading it", async () => {
  await expect(
    readTable({ name: "big.csv", blob: { size: MAX_BYTES + 1 } }, {}, unwatchedTask),
  ).rejects.toThrow("1,024 MB");
});

test("stops when its task is cancelled", async () => {
  const task = { ...unwatchedTask, checkpoint: () => Promise.reject(new Cancelled()) };
  for (const content of ["a\n1\n", '[{"a": 1}]', gzip("a\n1\n")]) {
    await expect(readTable({ name: "t", blob: new Blob([content]) }, {}, task)).rejects.toBeInstanceOf(
      Cancelled,
    );
  }
});

test.each(OUTPUT_FORMATS)(
  "a damaged %s file gives a table or a clear error",
  async (format) => {
    const table = tableOf({
      label: [1, 0, 2.5],
      t: ["a,b", 'é"', null],
      v: [
        [1, 2],
        [0, 4],
        [5, 6],
      ],
      w: [["x"], [], ["y", "z"]],
    });
    const original = new Uint8Array(
      await (await writeTable(table, format, {}, unwatchedTask)).blob.arrayBuffer(),
    );
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...strToU8('",;\n\r[]{}: #')));
    const edit = fc.tuple(fc.nat(original.length), fc.nat(3), fc.array(byte, { maxLength: 3 }));
    await fc.assert(
      fc.asyncProperty(
        fc.array(edit, { minLength: 1, maxLength: 5 }),
        fc.boolean(),
        async (edits, inPlace) => {
          const bytes = [...original];
          for (const [at, removed, added] of edits)
            bytes.splice(at, inPlace ? added.length : removed, ...added);
          const result = await readTable(
            { name: "t", blob: new Blob([Uint8Array.from(bytes)]) },
            {},
            unwatchedTask,
          ).catch((error) => error);
          if (result instanceof Error) expect(result).toBeInstanceOf(UserError);
          else
            expect(new Set(result.table.columns.map(({ name }) => name)).size).toBe(
              result.decided.columns.length,
            );
        },
      ),
      { seed: 5, numRuns: 500 },
    );
  },
  60_000,
);

const LONG_ROWS = Array.from({ length: 40_000 }, (_, row) => [
  row,
  `é${Math.sin(row)}${Math.cos(row)}${Math.tan(row)}`,
]);
const LONG_CSV = `Synthetic readings\n\nid,text\n${LONG_ROWS.join("\n")}\n`;

test.each([
  ["CSV", () => LONG_CSV],
  ["gzip", () => gzipSync(strToU8(LONG_CSV), { level: 0 })],
  ["UTF-16", () => Buffer.from(`\ufeff${LONG_CSV}`, "utf16le")],
  ["windows-1252", () => Buffer.from(LONG_CSV, "latin1")],
  ["JSON Lines", () => LONG_ROWS.map(([id, text]) => JSON.stringify({ id, text })).join("\n")],
])("a long file of %s shows its first rows while most of it is unread", async (_, content) => {
  let [first, checkpoints, before] = [undefined, 0, NaN];
  const task = {
    ...unwatchedTask,
    checkpoint: async () => void checkpoints++,
    showFirstRows: (rows) => first ?? ([first, before] = [rows, checkpoints]),
  };
  const { table } = await readTable({ name: "t", blob: new Blob([content()]) }, {}, task);
  expect(first).toEqual({
    columnCount: 2,
    names: ["id", "text"],
    rows: LONG_ROWS.slice(0, 12).map((cells) => cells.map(String)),
  });
  expect([table.rowCount, before < checkpoints / 4]).toEqual([40_000, true]);
});
