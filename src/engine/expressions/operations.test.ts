import { expect, test } from "vitest";
import { cellAt } from "../table/cells";
import { takeRows } from "../table/rows";
import { unwatchedTask } from "../task";
import { tableOf } from "../testing/tables";
import { evaluate } from "./evaluate";
import { entriesNamed } from "./functions/table";
import { KERNELS } from "./kernels";
import { readFormula } from "./read";

const NUMBERS = [NaN, 0, -0, 1, -1, 0.5, -2.5, 7, Infinity, -Infinity];
const FLAGS = [NaN, 0, 1];

function combinations(choices: number[][]): number[][] {
  return choices.reduce((rows, values) => rows.flatMap((row) => values.map((value) => [...row, value])), [
    [],
  ] as number[][]);
}

test.each(Object.keys(KERNELS))("the kernel of %s gives what its function of one row gives", (name) => {
  const entry = entriesNamed(name).find((one) => "evaluate" in one)!;
  const takes = Object.entries(entry.takes).flatMap(([key, type]) =>
    key.startsWith("...") ? [type, type] : [type],
  );
  const rows = combinations(
    name === "CASE"
      ? [FLAGS, [NaN, 2], FLAGS, [NaN, 3], [NaN, 4]]
      : takes.map((type) => (type === "boolean" ? FLAGS : NUMBERS)),
  );
  const expected = rows.map((row) => {
    const given = row.map((value) => (Number.isNaN(value) ? null : value));
    return Number((entry.seesMissing || !given.includes(null) ? entry.evaluate([])(...given) : null) ?? NaN);
  });
  for (const overwritten of rows[0].keys()) {
    const args = rows[0].map((_, at) => Float64Array.from(rows, (row) => row[at]));
    KERNELS[name]!(args[overwritten], ...args);
    expect([...args[overwritten]]).toEqual(expected);
  }
});

const ROWS = 70_000;
const rowsOf = (cell: (row: number) => unknown) => Array.from({ length: ROWS }, (_, row) => cell(row));
const long = tableOf({
  x: rowsOf((row) => (row % 11 === 0 ? null : row / 8 - 100)),
  few: rowsOf((row) => [3, null, 0, 2.5][row % 4]),
  zero: rowsOf((row) => (row % 3 ? 0 : -0)),
  kind: rowsOf((row) => ["a", "é", null][row % 3]),
  name: rowsOf((row) => (row % 13 === 0 ? null : ` nämé ${row} `)),
});

// One row alone takes none of the shortcuts, and conformance checks such small tables against Spark.
test.each([
  "CASE WHEN x > 5 THEN sqrt(x) * 2 + x ELSE (x - few) / few END",
  "CASE WHEN x < -50 THEN -1 WHEN x < 50 THEN 1 - (2 - x) * (few - 4) ELSE greatest(x, 99, few) END",
  "(sin(x) + x * 2) / (x - length(name))",
  "if(x > 100, 'high', 'low')",
  "concat(kind, '-', string(few))",
  "string(zero)",
  "upper(concat_ws('|', trim(name), kind))",
  "concat(trim(name), ' ', kind, upper(name))",
  "concat(string(x), repeat('-', few))",
  "substring(concat(string(x), kind), 7)",
  "round(few * 1.25, 1) + length(name)",
])("%s gives on a long table what it gives on each row alone", async (source) => {
  const { expression } = readFormula(source, { fields: long.columns });
  const whole = await evaluate(expression, long, "y", unwatchedTask);
  for (let row = 0; row < ROWS; row += 499) {
    const alone = await evaluate(expression, takeRows(long, Uint32Array.of(row)), "y", unwatchedTask);
    expect(cellAt(whole, row)).toEqual(cellAt(alone, 0));
  }
});
