import { expect, test } from "vitest";
import { read } from "../testing/files";

const table = (columns, separator = ",") => {
  const cells = Object.values(columns);
  const rows = [Object.keys(columns), ...cells[0].map((_, row) => cells.map((column) => column[row]))];
  return rows
    .map((row) => `${row.map((cell) => (cell.includes(separator) ? `"${cell}"` : cell)).join(separator)}\n`)
    .join("");
};

test.each([
  [["1", "1,3", "2", "2,10"], ","],
  [["2,4", "1,3", "1,2", "3,4"], ","],
  [["1,2", "3", "2,4", "1"], ","],
  [["1,3", "2,10", "4,6", "1,2"], ";"],
  [["1,2,5", "1,3", "2,4", "3,4"], "\t"],
  [["192.168.100.101", "192.168.100.102", "172.217.160.110", "10.100.200.250"], ","],
  [["192.168.001.001", "192.168.100.102", "172.217.160.110", "10.0.0.1"], "\t"],
  [["0450E910017", "0071E020044", "1E5", "7"], ","],
  [["2310009E13", "1700012E05", "4930432E11", "12"], ","],
  [["4E1", "4E2", "3E1", "1E3"], ","],
  [["12e4567", "100", "200", "300"], ","],
])("%j is text, and has no say in the other columns' decimal mark", async (v, separator) => {
  const pay = ["1.200", "2.500", "3.125", "4.000"];
  const { cells } = await read(table({ v, pay }, separator));
  expect(cells).toEqual({ v, pay: [1.2, 2.5, 3.125, 4] });
});

test.each([[["1,3", "2,4"]], [["3,1", "2"]], [["555.123.456", "555.987.654"]]])(
  "%j is text between commas, where another column has decimal points",
  async (v) => {
    const { cells } = await read(table({ v, x: ["2.5", "3"], pay: ["1,200", "2,500"] }));
    expect(cells).toEqual({ v, x: [2.5, 3], pay: [1200, 2500] });
  },
);

test.each([
  [["1,5", "2", "2,5"], ",", [1.5, 2, 2.5]],
  [["1,3", "2", "2,7"], ";", [1.3, 2, 2.7]],
  [["1,3", "2", "3,3"], ",", [1.3, 2, 3.3]],
  [["5,1", "4,9", "5"], ",", [5.1, 4.9, 5]],
  [["1.200.000.000", "2.100.000.000", "3.000.000.000"], ";", [1.2e9, 2.1e9, 3e9]],
  [["1.234.567", "2.345.678", "12"], ";", [1234567, 2345678, 12]],
  [["1E5", "1E6", "1E7"], ",", [1e5, 1e6, 1e7]],
  [["2e5", "25e6", "1e300"], ",", [2e5, 25e6, 1e300]],
  [["25E6", "1.5", "2E-3"], ",", [25e6, 1.5, 0.002]],
])("%j stays numbers", async (v, separator, values) => {
  expect((await read(table({ k: ["a", "b", "c"], v }, separator))).cells.v).toEqual(values);
});

test("doubtful lists are offered as numbers, and give way to a column or a setting with decimal commas", async () => {
  const v = ["1", "1,3", "2,7"];
  const text = table({ k: ["a", "b", "c"], v });
  const { notices } = await read(text);
  expect(notices[0].message).toContain("lists of choices, such as “1,3”");
  for (const options of [notices[0].fixes[0].importOptions, { decimal: "," }])
    expect((await read(text, options)).cells.v).toEqual([1, 1.3, 2.7]);
  expect((await read(table({ x: ["0,25", "7,5", "1"], v }))).cells.v).toEqual([1, 1.3, 2.7]);
});

test("a long file is judged as a short one", async () => {
  const { cells } = await read(`id,score,choices\n${'1,2.5,1\n2,3.5,"1,3"\n'.repeat(5000)}`);
  expect(cells.choices.slice(-2)).toEqual(["1", "1,3"]);
});
