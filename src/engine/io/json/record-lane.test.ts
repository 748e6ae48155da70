import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { UserError } from "../../problems";
import { unwatchedTask } from "../../task";
import { columnOfValues } from "../cells/values";
import { Reading } from "../reading";
import { plainTable } from "../testing/files";
import { FieldCells } from "./field-cells";
import { readJson } from "./read-json";
import { RecordLane } from "./record-lane";

const rarely = (usual, ...odd) =>
  fc.oneof(
    { weight: 25, arbitrary: fc.constantFrom(...usual) },
    { weight: 1, arbitrary: fc.constantFrom(...odd) },
  );
const ODD = [
  "null",
  "true",
  "false",
  "[1,2]",
  "{}",
  '{"a":1}',
  "NaN",
  '"NA"',
  '""',
  "1e5",
  "-0",
  "12345678901234567",
  '"\\ud800"',
  '"a\\"\\u00e9"',
  '" 2020-01-02"',
  "7",
];
const value = (...usual) => rarely(usual, ...ODD);
const line = fc
  .tuple(
    value("1", "-2.5", "0.30000000000000004", "1.5e-7"),
    value('"a"', '"né 😀"', '"a longer text, with {braces}"'),
    value('"2020-01-02"', '"2020-01-02T03:04:05+01:00"'),
    value('{"a":1,"b":{"c":"x"}}', '{"b": {"c": "y"}}'),
    rarely(["}", "}\r"], ',"n":2}', ',"new":1}', ",}", "},", "}\n", "} // note", "}\nnull", '}{"n":3}'),
    rarely([":", ": "], " : "),
  )
  .map(
    ([n, text, day, inner, end, colon]) => `{"n"${colon}${n},"text":${text}, "day":${day},"é":${inner}${end}`,
  );
const broken = fc.constantFrom(
  "",
  "",
  "",
  "",
  '{"n":.5}',
  '{"n":01}',
  '{"n":falsy}',
  '{"text":"\\x"}',
  '{"text":"a',
  "5",
);

async function readWith(text, pieceBytes) {
  try {
    const { table, ...rest } = await readJson(
      new Blob([text]),
      new Reading("t.jsonl", {}, unwatchedTask),
      pieceBytes,
    );
    return { columns: plainTable(table), ...rest };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return error.message;
  }
}

test("the lane gives the parser's table, notices and errors", async () => {
  const run = vi.spyOn(RecordLane.prototype, "run");
  await fc.assert(
    fc.asyncProperty(fc.array(line, { minLength: 30, maxLength: 50 }), broken, async (lines, last) => {
      const text = `${lines.join("\n")}\n${last && `${last}\n`}`;
      expect(await readWith(text)).toEqual(await readWith(text, 1e6));
    }),
    { seed: 1, numRuns: 200 },
  );
  expect(run.mock.results.filter(({ value: end }, at) => end > run.mock.calls[at][0]).length).toBeGreaterThan(
    200,
  );
  run.mockRestore();
});

test("values held in typed arrays make the column that they make as a list", async () => {
  const cell = (...usual) =>
    rarely(
      [null, ...usual],
      1,
      NaN,
      "",
      "NA",
      "Infinity",
      "x",
      "\ud800",
      true,
      " 2020-01-02",
      "2020-01st-02",
    );
  const cells = [
    cell(1.5, -0),
    cell("a", "b"),
    cell("1", "2"),
    cell("2020-01-02", "2020-01-02T03:04+01:00"),
    cell("NA", "-Infinity"),
  ];
  await fc.assert(
    fc.asyncProperty(fc.oneof(...cells.map((one) => fc.array(one, { maxLength: 12 }))), async (values) => {
      const made = async (make) => {
        const reading = new Reading("t.json", {}, unwatchedTask);
        return reading.finish("json", values.length, [await make(reading)]);
      };
      const held = new FieldCells();
      values.forEach((one, row) => held.set(row, one));
      expect(await made((reading) => held.column("x", values.length, reading))).toEqual(
        await made((reading) => columnOfValues("x", values, reading)),
      );
    }),
    { seed: 2, numRuns: 1000 },
  );
});
