import { expect, test } from "vitest";
import { read } from "../testing/files";

test.each([
  ["semicolons with a final line end", "a;b\n1;2\n", { a: [1], b: [2] }],
  ["bars", "a|b\nx, y|2\n", { a: ["x, y"], b: [2] }],
  ["tabs with decimal commas", "a\tb\n1,5\t2,5\n", { a: [1.5], b: [2.5] }],
  ["decimal commas and no header", "1,5;2,5\n3,5;4,5\n", { column_1: [1.5, 3.5], column_2: [2.5, 4.5] }],
  ["commas in semicolon names", "mass, kg;height, m\n1,5;2,5\n", { "mass, kg": [1.5], "height, m": [2.5] }],
  ["semicolons in comma values", "id,tags\n1,a;b;c\n2,d;e;f\n", { id: [1, 2], tags: ["a;b;c", "d;e;f"] }],
  ["a sep= line", "sep=;\na,b;c\n1;2\n", { "a,b": [1], c: [2] }],
  ["returns alone", "a,b\r1,2\r3,4\r", { a: [1, 3], b: [2, 4] }],
  ["mixed line ends", "a,b\r\n1,2\n3,4\r5,6", { a: [1, 3, 5], b: [2, 4, 6] }],
  ["runs of spaces", "  x   y\n  1  -2.5\n 10   3\n", { x: [1, 10], y: [-2.5, 3] }],
  ["single spaces", "x y\n1 2\n3 4\n", { x: [1, 3], y: [2, 4] }],
  ["spaces and decimal commas", "x y\n1,5 2,5\n3,5 4,5\n", { x: [1.5, 3.5], y: [2.5, 4.5] }],
  [
    "spaces, a tab and quotes",
    '18.0   8\t"ford torino"\n15.0   6\t"buick"\n',
    { column_1: [18, 15], column_2: [8, 6], column_3: ["ford torino", "buick"] },
  ],
  [
    "aligned cells with spaces and gaps",
    "city         mass  age\nNew York      1.5   30\nRome                41\nLos Angeles  12.5    7\n",
    { city: ["New York", "Rome", "Los Angeles"], mass: [1.5, null, 12.5], age: [30, 41, 7] },
  ],
  ["a Markdown table", "| a | b |\n|---|--:|\n| x | 2 |\n", { a: ["x"], b: [2] }],
  ["one column of decimal commas", "price\n1,5\n2,25\n", { price: [1.5, 2.25] }],
  ["one column of names", "full name\nAda One\nBo Two\n", { "full name": ["Ada One", "Bo Two"] }],
  [
    "one column of sentences",
    "text\nyes, it is\nthe cat sat\nno, not, ever\n",
    { text: ["yes, it is", "the cat sat", "no, not, ever"] },
  ],
  [
    "one column of times",
    "start time\n2020-01-02 10:00\n2020-01-03 11:00\n",
    { "start time": ["2020-01-02T10:00:00Z", "2020-01-03T11:00:00Z"] },
  ],
  ["one column with numbered labels", "road\nRoute 66\nRoute 67\n", { road: ["Route 66", "Route 67"] }],
  ["quoted separators, quotes and line ends", 'a,b\n1,"x,""y""\r\nz"\n', { a: [1], b: ['x,"y"\r\nz'] }],
  ["a space before a quote", 'a, b\n1, "x, y"\n', { a: [1], b: ["x, y"] }],
  ["spaces inside and outside quotes", 'a,b\n" x ", y \n', { a: [" x "], b: ["y"] }],
  ["backslashed quotes", 'a,b\n"say \\"hi\\", now",1\n', { a: ['say "hi", now'], b: [1] }],
  ["inch marks", 'a,b\n5" nail,1\n6" nail,2\n', { a: ['5" nail', '6" nail'], b: [1, 2] }],
  ["apostrophes as quotes", "'a','b'\n'x, y',1\n'z',2\n", { a: ["x, y", "z"], b: [1, 2] }],
  ["an open quote between tabs", 'a\tb\n"x\t1\ny\t2\n', { a: ['"x', "y"], b: [1, 2] }],
])("reads %s", async (_, text, cells) => {
  expect((await read(text)).cells).toEqual(cells);
});

test("a stray quote does not swallow the next row", async () => {
  const { cells, said } = await read('a,b\n"x,1\n"y",2\n');
  expect(cells).toEqual({ a: ['"x', "y"], b: [1, 2] });
  expect(said).toContain("line 2");
});

test("a quote that never closes is refused, with a fix that reads the file", async () => {
  const text = 'a,b\n1,x\n2,"y\n3,z\n';
  const error = await read(text).catch((thrown) => thrown);
  expect(error.message).toMatch(/line 3 that is never closed/);
  expect((await read(text, error.fixes[0].importOptions)).cells.b).toEqual(["x", '"y', "z"]);
});

test("takes any separator that is chosen", async () => {
  expect((await read("a~~b\n1~~2\n", { separator: "~~" })).cells).toEqual({ a: [1], b: [2] });
  expect((await read("a,b\nx,y\n", { separator: "" })).cells).toEqual({ "a,b": ["x,y"] });
});

test("states what it decided", async () => {
  const { decided } = await read(
    "\ufeffReport\r\n\r\nday;cost;\r\n25.12.2024;1.234,50 €;\r\n26.12.2024;NA;\r\n",
  );
  expect(decided).toMatchObject({
    format: "delimited",
    encoding: "utf-8",
    byteOrderMark: true,
    separator: ";",
    lineEnd: "\r\n",
    decimal: ",",
    headerLine: 3,
    headerRows: 1,
    dateOrder: "dmy",
    missing: ["NA"],
  });
  expect(decided.columns).toEqual([
    { name: "day", type: "date", position: 0, dateFormat: "dd.MM.yyyy" },
    { name: "cost", type: "number", position: 1, decimal: ",", thousands: ".", signs: ["€"] },
  ]);
});
