import * as arrow from "@uwdata/flechette";
import { parquetWriteBuffer } from "hyparquet-writer";
import { compress } from "lz4js";
import { expect, test } from "vitest";
import { read } from "../testing/files";

const BIG = 2n ** 62n + 1n;

/** One column named x, from its schema elements. */
function parquetOf(data, ...elements) {
  const schema = [
    { name: "root", num_children: 1 },
    ...elements.map((element) => ({ repetition_type: "OPTIONAL", ...element })),
  ];
  return parquetWriteBuffer({ columnData: [{ name: "x", data }], schema });
}
const decimal = (name, scale, type = "FIXED_LEN_BYTE_ARRAY") => ({
  name,
  type,
  type_length: 16,
  converted_type: "DECIMAL",
  scale,
  precision: type === "INT64" ? 18 : 38,
});
const time = (name) => ({
  name,
  type: "INT64",
  logical_type: { type: "TIME", unit: "MICROS", isAdjustedToUTC: false },
});
const list = (element) => [
  { name: "x", converted_type: "LIST", num_children: 1 },
  { name: "list", repetition_type: "REPEATED", num_children: 1 },
  element,
];

test.each([
  [[123456789012345671n, 123456789012345672n], 0, ["123456789012345671", "123456789012345672"]],
  [[59039n * 10n ** 16n, -1999n * 10n ** 16n, null], 18, [590.39, -19.99, null]],
  [[333333333333333333n, 10n ** 18n], 18, [1 / 3, 1]],
  [[333333333333333333n, 333333333333333334n], 18, ["0.333333333333333333", "0.333333333333333334"]],
  [[123456789012345678n, 110n], 2, ["1234567890123456.78", "1.10"]],
])("Parquet decimals are rounded once, or kept as text (%#)", async (unscaled, scale, expected) => {
  for (const type of ["FIXED_LEN_BYTE_ARRAY", "BYTE_ARRAY"])
    expect((await read(parquetOf(unscaled, decimal("x", scale, type)))).cells.x).toEqual(expected);
});

test("a decimal that was kept as text can be read as numbers", async () => {
  const file = parquetOf([123456789012345678n], decimal("x", 2, "INT64"));
  const [fix] = (await read(file)).notices[0].fixes!;
  expect((await read(file, fix.importOptions)).cells.x).toEqual([Number("1234567890123456.78")]);
});

test("times, decimals and long integers are exact inside structs and lists", async () => {
  const struct = parquetOf(
    [{ t: 3_723_456_789n, id: BIG, d: 7n }, null],
    { name: "x", num_children: 3 },
    time("t"),
    { name: "id", type: "INT64" },
    decimal("d", 2),
  );
  expect((await read(struct)).cells).toEqual({
    "x.t": ["01:02:03.456789", null],
    "x.id": [String(BIG), null],
    "x.d": [0.07, null],
  });
  const cellsOf = async (rows, element) => (await read(parquetOf(rows, ...list(element)))).cells.x;
  expect(await cellsOf([[BIG, 2n]], { name: "element", type: "INT64" })).toEqual([`[${BIG},2]`]);
  expect(await cellsOf([[1n, 2n]], { name: "element", type: "INT64" })).toEqual([[1, 2]]);
  expect(await cellsOf([[60_000_000n]], time("element"))).toEqual([["00:01:00"]]);
  expect(await cellsOf([[115n, 200n]], decimal("element", 2))).toEqual([[1.15, 2]]);
});

test.each([
  { format: "file" },
  { format: "stream" },
  { format: "file", codec: arrow.CompressionType.LZ4_FRAME },
] as const)("reads Arrow (%o)", async (options) => {
  const often = (values) => Array(50).fill(values).flat();
  const table = arrow.tableFromArrays(
    {
      id: often([BIG, 1n]),
      kind: often(["oak", null]),
      price: often([19.25, 0.07]),
      at: often([new Date("2024-03-05"), null]),
      s: often([{ v: [1, 2] }, { v: [3, 4] }]),
    },
    {
      types: {
        id: arrow.int64(),
        kind: arrow.dictionary(arrow.utf8()),
        price: arrow.decimal(10, 2),
        at: arrow.timestamp(arrow.TimeUnit.MICROSECOND),
      },
      maxBatchRows: 64,
    },
  );
  arrow.setCompressionCodec(arrow.CompressionType.LZ4_FRAME, {
    encode: (bytes) => compress(bytes),
    decode: (bytes) => bytes,
  });
  const bytes = arrow.tableToIPC(table, options)!;
  expect((await read(bytes)).cells).toEqual({
    id: often([String(BIG), "1"]),
    kind: often(["oak", null]),
    price: often([19.25, 0.07]),
    at: often(["2024-03-05T00:00:00Z", null]),
    "s.v": often([
      [1, 2],
      [3, 4],
    ]),
  });
  await expect(read(bytes.slice(0, -100))).rejects.toThrow("incomplete");
});
