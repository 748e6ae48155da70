import { expect, test } from "vitest";
import { read } from "../testing/files";

const readColumn = async (cells, options = {}, separator = "\t") => {
  const loaded = await read(
    `k${separator}v\n${cells.map((cell) => `a${separator}${cell}\n`).join("")}`,
    options,
  );
  return { ...loaded, values: loaded.cells.v };
};

test.each([
  [
    ["1", "-2.5", "+3", ".5", "1e-20", "Inf"],
    [1, -2.5, 3, 0.5, 1e-20, Infinity],
  ],
  [
    ["1", "NA", "n/a", "NULL", "?", "-", "#DIV/0!", ""],
    [1, null, null, null, null, null, null, null],
  ],
  [
    ["1,234.5", "12", "1,000,000"],
    [1234.5, 12, 1e6],
  ],
  [
    ["1.234,5", "1.000", "0,25"],
    [1234.5, 1000, 0.25],
  ],
  [
    ["1 234,5", "1\u202f000"],
    [1234.5, 1000],
  ],
  [
    ["1'234.5", "12,34,567.5"],
    [1234.5, 1234567.5],
  ],
  [
    ["$1,200.50", "-$3", "($4.00)"],
    [1200.5, -3, -4],
  ],
  [
    ["12,5 %", "7%"],
    [12.5, 7],
  ],
  [
    ["−3", "4-", "１２"],
    [-3, -4, 12],
  ],
  [
    ["0,125", "1,250"],
    [0.125, 1.25],
  ],
  [
    ["00501", "10001"],
    ["00501", "10001"],
  ],
  [
    ["9007199254740993", "1"],
    ["9007199254740993", "1"],
  ],
  [
    ["100000000000000000000", "1"],
    [1e20, 1],
  ],
  [
    ["0x10", "1_000", "1.2.3"],
    ["0x10", "1_000", "1.2.3"],
  ],
  [
    ["$1", "€2"],
    ["$1", "€2"],
  ],
  [
    ["NA", "US", ""],
    ["NA", "US", null],
  ],
  [
    ["TRUE", "false", "NA"],
    [true, false, null],
  ],
  [
    ["2024-02-29", "NA"],
    ["2024-02-29", null],
  ],
  [
    ["2023-02-29", "2023-03-01"],
    ["2023-02-29", "2023-03-01"],
  ],
  [["2024-01-02 03:04:05.25+01:00"], ["2024-01-02T02:04:05.250Z"]],
  [
    ["03/04/2025", "25/04/2025"],
    ["2025-04-03", "2025-04-25"],
  ],
  [
    ["03/04/2025", "4/25/2025"],
    ["2025-03-04", "2025-04-25"],
  ],
  [
    ["3.4.2025", "2025/4/5", "2025年4月6日"],
    ["2025-04-03", "2025-04-05", "2025-04-06"],
  ],
  [
    ["Jan 1 2000", "2-Feb-99", "March 3rd, 2001", "4. Mai 2002"],
    ["2000-01-01", "1999-02-02", "2001-03-03", "2002-05-04"],
  ],
  [
    ["1/13/2020 12:05 AM", "1/13/2020 1:05:09 PM"],
    ["2020-01-13T00:05:00Z", "2020-01-13T13:05:09Z"],
  ],
  [
    ["$(300.00)", "$ (1,200.50)", "( $4.00 )", "$ -", "$5"],
    [-300, -1200.5, -4, 0, 5],
  ],
  [
    ["- £3.20", "+ £1,100.00", "£ - 2", "£-1"],
    [-3.2, 1100, -2, -1],
  ],
  [
    ["(3,20) €", "- 1.100,00 €", "5,00- €", "+ 7,00 €"],
    [-3.2, -1100, -5, 7],
  ],
  [
    ["+ 44 123 456 789", "+ 33 123 456 789"],
    ["+ 44 123 456 789", "+ 33 123 456 789"],
  ],
  [
    ["1.5 ", ": ", ": c", ":z"],
    [1.5, null, null, null],
  ],
  [
    ["2024/03/05 2:14:07 pm GMT+5:30", "2024/03/05 12:14:07 AM GMT-8", "2024/03/05 2:14:07 p. m. UTC+10"],
    ["2024-03-05T08:44:07Z", "2024-03-05T08:14:07Z", "2024-03-05T04:14:07Z"],
  ],
  [
    ["2024/03/05 2:14:07 PM EST", "2024-07-05 14:00 CEST", "2024-07-05 14:00 GMT+0530"],
    ["2024-03-05T19:14:07Z", "2024-07-05T12:00:00Z", "2024-07-05T08:30:00Z"],
  ],
  [["2024/03/05 2:14:07 PM IST"], ["2024/03/05 2:14:07 PM IST"]],
  [["Tue, 14 Jan 2020 10:00:00 GMT"], ["2020-01-14T10:00:00Z"]],
  [
    ["[1,2]", "(2,[1],[5.0])", ""],
    [[1, 2], [0, 5], null],
  ],
])("reads %j", async (cells, values) => {
  expect((await readColumn(cells)).values).toEqual(values);
});

test.each([
  [["1,234", "5"], [1234, 5], "“1,234” in row 1", [1.234, 5]],
  [["03/04/2025"], ["2025-03-04"], "“03/04/2025” in row 1", ["2025-04-03"]],
  [["1", "two", "3"], ["1", "two", "3"], "“two” in row 2", [1, null, 3]],
  [["12 kg", "1.5 kg"], ["12 kg", "1.5 kg"], "“kg”", [12, 1.5]],
  [["x", "NA"], ["x", "NA"], "“NA”", ["x", null]],
])("says what it chose for %j, and offers the other reading", async (cells, chosen, words, other) => {
  const { values, notices } = await readColumn(cells);
  expect(values).toEqual(chosen);
  expect(notices[0].message).toContain(words);
  expect(notices[0].message).toContain("“v”");
  expect((await readColumn(cells, notices[0].fixes[0].importOptions)).values).toEqual(other);
});

test("columns settle each other's doubts", async () => {
  const { cells } = await read("a\tb\tc\td\n1.234\t0,5\t03/04/2025\t25/04/2025\n");
  expect(cells).toMatchObject({ a: [1234], c: ["2025-04-03"] });
  expect((await readColumn(["1,234"], {}, ";")).values).toEqual([1.234]);
});

test("takes chosen types and spellings of missing, and ignores absent names", async () => {
  const options = { types: { a: "text", b: "number", c: "boolean", gone: "date" }, missing: ["-999"] };
  const { cells } = await read("a,b,c,constructor\n1.50,007,yes,-999\n2,8,0,1\n", options);
  expect(cells).toEqual({ a: ["1.50", "2"], b: [7, 8], c: [true, false], constructor: [null, 1] });
});

test("gives a bounded number of notices for a wide table", async () => {
  const row = (cell) => Array.from({ length: 100 }, (_, at) => cell(at)).join();
  const { notices, said } = await read(`${row((at) => `c${at}`)}\n${row(() => "007")}\n`);
  expect(notices).toHaveLength(9);
  expect(said).toContain("92 more columns");
});
