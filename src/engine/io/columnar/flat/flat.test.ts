import * as arrow from "@uwdata/flechette";
import fc from "fast-check";
import { gzipSync } from "fflate";
import { parquetMetadata } from "hyparquet";
import { parquetWriteBuffer } from "hyparquet-writer";
import { expect, test } from "vitest";
import { unwatchedTask } from "../../../task";
import { tableOf } from "../../../testing/tables";
import { FIRST_FREE } from "../../../wasm/memory";
import { borrowWasm } from "../../../wasm/wasm";
import { Reading } from "../../reading";
import { read } from "../../testing/files";
import { writeTable } from "../../write";
import { openArrow } from "../arrow";
import { openParquet } from "../parquet";
import { readColumnar } from "../read-columnar";
import { readHybrid } from "./hybrid";
import { ChunkReader } from "./parquet-chunk";
import { INT96 } from "./stored-numbers";

/** Reads the files with and without their flat readers, and says whether those did all the work. */
async function readsTheSame(format, contents, options = {}) {
  let wasFlat = true;
  const readWith = async (change) => {
    const reading = new Reading("table", options, unwatchedTask);
    const blobs = contents.map((content) => new Blob([content]));
    const files = await (format === "parquet" ? openParquet : openArrow)(blobs, reading);
    const changed = files.map((file) => ({ ...file, fields: file.fields.map(change) }));
    const { table, ...rest } = await readColumnar(format, changed, reading);
    return {
      ...rest,
      columns: table.columns.map((column) => ({ ...column, dictionary: column.dictionary?.slice() })),
    };
  };
  const cellsOf = (field) => () => ((wasFlat = false), field.cells());
  const fast = await readWith((field) => ({ ...field, cells: cellsOf(field) }));
  expect(fast).toEqual(await readWith((field) => ({ ...field, flat: undefined })));
  return wasFlat;
}

function parquetOf(data, element, { encoding, ...options } = {}) {
  return parquetWriteBuffer({
    columnData: [{ name: "x", data, encoding }],
    schema: [
      { name: "root", num_children: 1 },
      { name: "x", repetition_type: "OPTIONAL", ...element },
    ],
    compressors: { GZIP: (bytes) => gzipSync(bytes) },
    statistics: false,
    ...options,
  });
}

const upTo = (most) => fc.bigInt(-most, most);
const SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const STRING = { type: "BYTE_ARRAY", converted_type: "UTF8" };
const timestamp = (unit) => ({
  type: "INT64",
  logical_type: { type: "TIMESTAMP", unit, isAdjustedToUTC: false },
});
const decimal = (type, scale) => ({ type, type_length: 16, converted_type: "DECIMAL", scale, precision: 38 });
const anyText = fc.oneof(
  fc.string({ unit: "grapheme", size: "medium" }),
  fc.constantFrom("", "NA", "\ufeffa", "\ufffd"),
);
const [INTEGERS, FLOATS] = [["DELTA_BINARY_PACKED", "BYTE_STREAM_SPLIT"], ["BYTE_STREAM_SPLIT"]];

/** With many repeats, and with none, some or all missing. */
const columnOf = (cell) =>
  fc
    .tuple(fc.array(cell, { minLength: 1, maxLength: 20 }), fc.constantFrom(0, 0.3, 1))
    .chain(([cells, gaps]) =>
      fc
        .array(fc.tuple(fc.constantFrom(...cells), fc.nat(9)), { maxLength: 80, size: "max" })
        .map((rows) => rows.map(([value, chance]) => (chance < 10 * gaps ? null : value))),
    );

test.each([
  ["booleans", { type: "BOOLEAN" }, fc.boolean(), ["RLE"]],
  ["doubles", { type: "DOUBLE" }, fc.double(), FLOATS],
  ["floats", { type: "FLOAT" }, fc.float(), FLOATS],
  ["int32", { type: "INT32" }, fc.integer(), INTEGERS],
  ["uint32", { type: "INT32", converted_type: "UINT_32" }, fc.integer({ min: 0, max: 2 ** 32 - 1 }), []],
  ["int64", { type: "INT64" }, upTo(SAFE), INTEGERS],
  ["days", { type: "INT32", converted_type: "DATE" }, fc.integer({ min: -1e6, max: 3e6 }), INTEGERS],
  ["milliseconds", { type: "INT64", converted_type: "TIMESTAMP_MILLIS" }, upTo(10n ** 15n), INTEGERS],
  ["microseconds", timestamp("MICROS"), upTo(10n ** 18n), []],
  [
    "whole milliseconds in nanoseconds",
    timestamp("NANOS"),
    upTo(9n * 10n ** 12n).map((n) => n * 10n ** 6n),
    [],
  ],
  ["nanoseconds", timestamp("NANOS"), upTo(2n ** 63n - 1n), []],
  ["decimals in int32", decimal("INT32", 2), upTo(10n ** 9n), []],
  ["decimals in int64", decimal("INT64", 7), upTo(10n ** 15n - 1n), []],
  ["decimals in bytes", decimal("FIXED_LEN_BYTE_ARRAY", 22), upTo(10n ** 15n - 1n), FLOATS],
  ["text", STRING, anyText, []],
  ["numbers as text", STRING, fc.oneof(fc.integer().map(String), fc.constant(" n/a")), []],
  ["dates as text", STRING, fc.constantFrom("2024-03-05", "1999-12-31", ""), []],
])("Parquet's %s are read flat, as the general reader reads them", async (_, element, cell, encodings) => {
  const layout = fc.record({
    encoding: fc.constantFrom("PLAIN", "RLE_DICTIONARY", ...encodings),
    codec: fc.constantFrom("SNAPPY", "UNCOMPRESSED", "GZIP"),
    rowGroupSize: fc.constantFrom(17, 1000),
    pageSize: fc.constantFrom(40, 2 ** 20),
  });
  await fc.assert(
    fc.asyncProperty(columnOf(cell), layout, fc.boolean(), async (data, options, mayBeRequired) => {
      const repetition_type = mayBeRequired && !data.includes(null) ? "REQUIRED" : "OPTIONAL";
      expect(await readsTheSame("parquet", [parquetOf(data, { ...element, repetition_type }, options)])).toBe(
        true,
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test.each([
  ["a long id", [1n, SAFE + 2n], { type: "INT64" }],
  ["an unsigned id", [2n ** 64n - 1n], { type: "INT64", converted_type: "UINT_64" }],
  ["a long decimal", [123456789012345678n], decimal("INT64", 2)],
  ["a day that no date has", [1, 2 ** 30], { type: "INT32", converted_type: "DATE" }],
  ["invalid UTF-8", [Uint8Array.of(97), Uint8Array.of(0xff)], { type: "BYTE_ARRAY" }],
  ["a character split over two texts", [Uint8Array.of(0xc3), Uint8Array.of(0xa9)], { type: "BYTE_ARRAY" }],
  ["JSON", [{ a: 1 }], { type: "BYTE_ARRAY", converted_type: "JSON" }],
  ["a chosen type", [1, 2], { type: "INT32" }, { types: { x: "text" } }],
  ["a chosen missing value", [1, -99], { type: "INT32" }, { missing: ["-99"] }],
])("%s is left to the general reader", async (_, data, element, options) => {
  expect(await readsTheSame("parquet", [parquetOf(data, element)], options)).toBe(false);
});

test.each([
  ["text", ["1", "2"], STRING],
  ["date", [1001n, null], timestamp("MICROS")],
  ["number", [1.5, null], { type: "DOUBLE" }],
  ["boolean", [null, null], { type: "BOOLEAN" }],
])(
  "choosing %s for a column that is already so gives what the general reader gives",
  async (type, data, element) => {
    const wasFlat = await readsTheSame("parquet", [parquetOf(data, element)], { types: { x: type } });
    expect(wasFlat).toBe(data.some((cell) => cell !== null));
  },
);

test("part files share one dictionary, and may lack a column or differ in its type", async () => {
  const partOf = async (columns) => (await writeTable(tableOf(columns), "parquet", {}, unwatchedTask)).blob;
  const names = Array.from({ length: 12_000 }, (_, row) => `é${row % 11_000}`);
  const parts = [
    await partOf({ x: names.slice(0, 5000) }),
    await partOf({ y: [true, null] }),
    await partOf({ x: names }),
  ];
  expect(await readsTheSame("parquet", parts)).toBe(true);
  expect(await readsTheSame("parquet", [await partOf({ x: ["a"] }), await partOf({ x: [1] })])).toBe(false);
});

test("reads Spark's INT96 timestamps", () => {
  const view = new DataView(new ArrayBuffer(24));
  // Julian day 2,451,545 is 1 January 2000.
  for (const [at, nanoseconds] of [
    [0, 43_200_001_000_000n],
    [12, 1n],
  ]) {
    view.setBigInt64(at, nanoseconds, true);
    view.setInt32(at + 8, 2_451_545, true);
  }
  const times = new Float64Array(2);
  INT96.decode(view, times);
  expect([...times]).toEqual([Date.parse("2000-01-01T12:00:00.001Z"), Date.parse("2000-01-01") + 0.5]);
});

test("reads the specification's packed run, and refuses runs that end early", () => {
  const decode = (bytes, count) => {
    const wasm = borrowWasm(FIRST_FREE + 100);
    wasm.bytes.set([...bytes, 255, 255], FIRST_FREE);
    const span = { wasm, view: new DataView(wasm.bytes.buffer, FIRST_FREE), length: bytes.length };
    return [...readHybrid(span, 3, count, FIRST_FREE + 16).values];
  };
  expect(decode([3, 0b10001000, 0b11000110, 0b11111010, 4, 5], 10)).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 5, 5]);
  expect(() => decode([3, 0b10001000], 8)).toThrow("ends before");
  expect(() => decode([4, 5], 3)).toThrow("ends before");
  expect(() => decode([4, 8], 2)).toThrow("too large");
});

test("an empty page of indices is an error, even if a zero follows it", () => {
  const values = { view: new DataView(new ArrayBuffer(8)), length: 0 };
  const pages = [{ isDictionary: true }, { encoding: "RLE_DICTIONARY", count: 2, values }];
  const reader = new ChunkReader({ dictionary: () => () => undefined }, -1);
  expect(() => [...reader.read(pages, new Int32Array(2))]).toThrow("ends before");
});

test("an index beyond the dictionary is an error, not a missing value", async () => {
  const options = { encoding: "RLE_DICTIONARY", codec: "UNCOMPRESSED" };
  const file = parquetOf([..."abcabcab"], STRING, options);
  const [{ meta_data }] = parquetMetadata(file).row_groups[0].columns;
  new Uint8Array(file)[Number(meta_data.dictionary_page_offset + meta_data.total_compressed_size) - 1] = 0xff;
  await expect(read(file)).rejects.toThrow(/not in its dictionary.*damaged/);
});

test.each([
  ["booleans", arrow.bool(), fc.boolean()],
  ["int8", arrow.int8(), fc.integer({ min: -128, max: 127 })],
  ["uint32", arrow.uint32(), fc.integer({ min: 0, max: 2 ** 32 - 1 })],
  ["int64", arrow.int64(), upTo(SAFE)],
  ["floats", arrow.float32(), fc.float()],
  ["doubles", arrow.float64(), fc.double()],
  ["decimals", arrow.decimal(20, 2), fc.integer().map((cents) => cents / 100)],
  ["days", arrow.dateDay(), fc.integer({ min: -1e5, max: 1e5 }).map((day) => day * 86_400_000)],
  ["dates in milliseconds", arrow.dateMillisecond(), fc.integer()],
  ["seconds", arrow.timestamp(arrow.TimeUnit.SECOND), fc.integer().map((seconds) => 1000 * seconds)],
  ["microseconds", arrow.timestamp(arrow.TimeUnit.MICROSECOND), fc.integer().map((time) => time / 8)],
  ["text", arrow.utf8(), anyText],
  ["large text", arrow.largeUtf8(), anyText],
  ["dictionaries", arrow.dictionary(arrow.utf8()), anyText],
])("Arrow's %s are read flat, as the general reader reads them", async (_, type, cell) => {
  await fc.assert(
    fc.asyncProperty(columnOf(cell), async (x) => {
      const table = arrow.tableFromArrays({ x }, { types: { x: type }, maxBatchRows: 32 });
      expect(await readsTheSame("arrow", [arrow.tableToIPC(table, { format: "file" })])).toBe(true);
    }),
    { seed: 1, numRuns: 30 },
  );
});
