import fc from "fast-check";
import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { Reading } from "../reading";
import { plainTable, read } from "../testing/files";
import { readJson } from "./read-json";

const readText = (text, options = {}) => read(text, options, "table.json");

test.each([
  ["[null, null]", "number", [null, null]],
  ['[1, "Infinity", "NaN", -Infinity]', "number", [1, Infinity, null, -Infinity]],
  ['["1", "2"]', "text", ["1", "2"]],
  ['["", "NA", " a "]', "text", ["", "NA", " a "]],
  ['["2020-01-02", null]', "date", ["2020-01-02", null]],
  ["[1234567890123456789, 1]", "text", ["1234567890123456789", "1"]],
  ['[1, "two"]', "text", ["1", "two"]],
  ["[true, null]", "boolean", [true, null]],
  ['[[], ["a"], null]', "tokens", [[], ["a"], null]],
  ['[[1, null], {"size": 2, "indices": [1], "values": [3]}, null]', "vector", [[1, NaN], [0, 3], null]],
  ["[[1], [1, 2]]", "text", ["[1]", "[1,2]"]],
])("reads the cells %s", async (list, type, values) => {
  const cells = list.slice(1, -1).split(/(?<![[{][^\]}]*|"indices": \[1\]), /);
  const loaded = await readText(`[${cells.map((cell) => `{"v": ${cell}}`).join()}]`);
  expect([loaded.types[0], loaded.cells.v]).toEqual([type, values]);
});

test.each([
  '{"a": 1, "b": "x"}\n{"a": 2, "b": "y"}\n',
  '{"count": 2, "result": {"rows": [{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]}}',
  '{"a": [1, 2], "b": ["x", "y"]}',
  '{"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}',
  '{"columns": ["a", "b"], "index": [0, 1], "data": [[1, "x"], [2, "y"]]}',
  '```json\n// two rows\n[{"a": 1, "b": "x"}, /* last */ {"a": 2, "b": "y"}]\n```',
  '[["a", "b"], [1, "x"], [2, "y"]]',
  '[{"a": 1, "b": "x"}, {"b": "y", "a": 2},]',
  '{"schema": {"fields": [{"name": "a"}, {"name": "b"}, {"name": "c"}]}, "data": [{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]}',
  '{"result": {"fields": [{"id": "a"}, {"id": "b"}], "records": [{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]}}',
  '{"meta": {"view": {"columns": [{"name": "a"}, {"name": "b"}]}}, "data": [[1, "x"], [2, "y"]]}',
  '{"dataset": {"column_names": ["a", "b"], "data": [[1, "x"], [2, "y"]]}}',
  '[{"page": 1}, [{"a": 1, "b": "x"}, {"a": 2, "b": "y"}]]',
  '[[{"a": 1, "b": "x"}, {"a": 2, "b": "y"}], {"page": 1}, 2]',
  '[[{"a": 1, "b": "x"}], [{"a": 2, "b": "y"}], []]',
  '{"height": 38, "units": {"a": "m", "b": ""}, "hourly": {"a": [1, 2], "b": ["x", "y"]}}',
  '{"data": {"a": [1, 2], "b": ["x", "y"]}}',
  '{"meta": {"n": 2}, "data": {"frame": {"a": {"0": 1, "1": 2}, "b": {"0": "x", "1": "y"}}}}',
])("finds the rows of %s", async (text) => {
  expect((await readText(text)).cells).toEqual({ a: [1, 2], b: ["x", "y"] });
});

test.each([
  [
    '{"about": {"n": 3}, "days": {"mon": {"v": 1}, "tue": {"v": 2}, "wed": {"v": 3}}}',
    { key: ["mon", "tue", "wed"], v: [1, 2, 3] },
  ],
  [
    '{"al": {"u": [1, 2], "v": [3, 4]}, "bo": {"u": [5, 6], "v": [7, 8]}}',
    {
      key: ["al", "bo"],
      u: [
        [1, 2],
        [5, 6],
      ],
      v: [
        [3, 4],
        [7, 8],
      ],
    },
  ],
  ['{"id": 1, "at": {"from": {"x": 1}, "to": {"x": 2}}}', { id: [1], "at.from.x": [1], "at.to.x": [2] }],
  [
    '[{"l": [{"a": 1, "m": [{"b": 2}]}]}, {"l": []}, {"l": [{"a": 3}]}]',
    { "l.a": [1, null, 3], "l.m.b": [2, null, null] },
  ],
  ['[{"l": [{"a": 1}]}, {"l": [{"a": 2}, {"a": 3}]}]', { l: ['[{"a":1}]', '[{"a":2},{"a":3}]'] }],
])("reads the nested values of %s", async (text, cells) => {
  expect((await readText(text)).cells).toEqual(cells);
});

test("one fix converts all the numbers that are written as strings, and one all the dates", async () => {
  const text = JSON.stringify([
    { a: "1.5", b: "$1,200", c: 1, zip: "007", day: "25/04/2025", at: "2025-01-02" },
    { a: "", b: "N/A", c: "2", zip: "123", day: null, at: "" },
  ]);
  const { notices, types } = await readText(text);
  expect(new Set(types)).toEqual(new Set(["text"]));
  expect(notices[0].message).toContain("“a”, “b” and “c” hold numbers");
  const numbers = await readText(text, notices[0].fixes[0].importOptions);
  const dates = numbers.notices.find(({ message }) => message.includes("hold dates"));
  expect((await readText(text, dates.fixes[0].importOptions)).cells).toEqual({
    a: [1.5, null],
    b: [1200, null],
    c: [1, 2],
    zip: ["007", "123"],
    day: ["2025-04-25", null],
    at: ["2025-01-02", null],
  });
});

test("keeps keys in file order, and spreads nested objects", async () => {
  const { names, cells } = await readText('[{"b": 1, "2": 2, "1": 3}, {"__proto__": 4, "at": {"x": 5}}]');
  expect(names).toEqual(["b", "2", "1", "__proto__", "at.x"]);
  expect(cells["at.x"]).toEqual([null, 5]);
});

test.each([
  ['[{"a": 1},\n{"a": 2', /line 2.*incomplete/],
  ['{"a": 1}\n{"a": oops}\n', /line 2.*“oops/],
  ['[{"a": 1}, 5]', /row 2/],
  ["[]", /empty/],
  ["[".repeat(100_000), /64 levels/],
])("refuses broken JSON (%#)", async (text, message) => {
  await expect(readText(text)).rejects.toThrow(message);
});

test("gives the same table wherever the file is cut into pieces", async () => {
  const row = fc.record({
    n: fc.double({ noNaN: true, noDefaultInfinity: true }),
    t: fc.string({ unit: "grapheme" }),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.array(row, { minLength: 2 }),
      fc.integer({ min: 1, max: 40 }),
      fc.boolean(),
      async (rows, pieceBytes, asLines) => {
        const text = asLines
          ? rows.map((one) => JSON.stringify(one)).join("\r\n")
          : JSON.stringify(rows, null, 1);
        const { table } = await readJson(
          new Blob([text]),
          new Reading("t.json", {}, unwatchedTask),
          pieceBytes,
        );
        expect(plainTable(table)).toEqual(plainTable((await readText(text)).table));
        expect(plainTable(table)[1].cells).toEqual(rows.map(({ t }) => t));
      },
    ),
    { seed: 1 },
  );
});
