import type { RawParams } from "../../src/engine/problems";
import type { Case, CaseStage, Columns } from "../case";
import { draws, NON_ASCII_TEXT } from "../tables";

const day = (date: number | null): Date | null => (date === null ? null : new Date(Date.UTC(2024, 0, date)));

const mixed: Columns = {
  kind: ["b", "a", null, "b", "it's", "a", null, "b", "a"],
  n: [1, 2, null, 1, -0, 2, null, 10, 0.1],
  flag: [null, false, null, true, false, true, null, true, false],
  when: [3, 1, 2, null, 2, 5, 4, 1, null].map(day),
};
const series: Columns = {
  g: draws(51, 60, (draw) => draw).map((draw) => (draw < 0.1 ? null : draw < 0.5 ? "north" : "south")),
  t: draws(52, 60, (draw) => draw).map((draw) => (draw < 0.05 ? null : Math.floor(draw * 40))),
  x: draws(53, 60, (draw) => draw).map((draw) => (draw < 0.25 ? null : draw * 100)),
};

function caseOf(name: string, table: Columns, stage: string, ...settings: RawParams[]): Case {
  return {
    name: `${stage} ${name}`,
    table,
    stages: settings.map((params): CaseStage => ({ stage, params })),
  };
}

const filling = (inputCols: string[], more: RawParams): RawParams => ({
  inputCols,
  outputCols: inputCols.map((name) => `${name}_out`),
  ...more,
});

const fills: Case[] = [
  caseOf(
    "with a value of each type",
    mixed,
    "FillMissing",
    filling(["kind", "n"], { value: "-1.5", addIndicator: true }),
    filling(["flag"], { value: "true" }),
    filling(["when"], { value: "2024-03-31" }),
  ),
  caseOf(
    "with the mode of each type",
    mixed,
    "FillMissing",
    filling(Object.keys(mixed), { strategy: "mode" }),
  ),
  {
    ...caseOf(
      "with the training rows' mode",
      { kind: ["S", "C", "S", null] },
      "FillMissing",
      filling(["kind"], { strategy: "mode" }),
    ),
    apply: { kind: ["C", "C", "C", null] },
  },
  caseOf(
    "with the previous value",
    mixed,
    "FillMissing",
    filling(Object.keys(mixed), { strategy: "previous" }),
  ),
  caseOf(
    "with the previous value in order and in groups",
    series,
    "FillMissing",
    filling(["x"], { strategy: "previous", orderCol: "t", groupCols: ["g"] }),
  ),
];

const everyWindow = (size: number, more: RawParams = {}): RawParams[] =>
  ["lag", "difference", "mean", "sum", "min", "max"].map((name) => ({
    inputCol: "x",
    outputCol: name,
    function: name,
    size,
    ...more,
  }));

const windows: Case[] = [
  caseOf("of 1 row in the table's order", series, "Window", ...everyWindow(1)),
  caseOf(
    "of 4 rows in order and in groups",
    series,
    "Window",
    ...everyWindow(4, { orderCol: "t", groupCols: ["g"] }),
  ),
  caseOf("of more rows than there are", series, "Window", ...everyWindow(100, { orderCol: "g" })),
  caseOf(
    "lagging each type",
    mixed,
    "Window",
    ...["kind", "flag", "when"].map((inputCol) => ({
      inputCol,
      outputCol: `${inputCol}_out`,
      size: 2,
      orderCol: "when",
    })),
  ),
];

const sorts: Case[] = [
  ...Object.keys(mixed).flatMap((column) =>
    ["ascending", "descending"].map((order) =>
      caseOf(`by ${column}, ${order}`, mixed, "Sort", { by: [{ column, order }] }),
    ),
  ),
  caseOf("by two columns", series, "Sort", { by: [{ column: "g", order: "descending" }, { column: "t" }] }),
  caseOf("by non-ASCII text", NON_ASCII_TEXT, "Sort", { by: [{ column: "label" }] }),
];

const samples: Case[] = [
  caseOf("of a share", series, "Sample", { fraction: 0.375, seed: 1 }),
  caseOf("of a number of rows", series, "Sample", { by: "count", count: 7, seed: 2 ** 31 - 1 }),
];

const naming = { nameCol: "name", valueCol: "value" };

const reshapes: Case[] = [
  caseOf("of numbers", series, "Unpivot", { inputCols: ["x", "t"], ...naming }),
  caseOf("of text", { ...mixed, other: mixed.kind.toReversed() }, "Unpivot", {
    inputCols: ["kind", "other"],
    ...naming,
  }),
  ...["mean", "sum", "min", "max", "count", "first"].map((name) =>
    caseOf(`by ${name}`, series, "Pivot", { groupCols: ["t"], nameCol: "g", valueCol: "x", function: name }),
  ),
  caseOf("of text by a date", mixed, "Pivot", {
    groupCols: ["flag"],
    nameCol: "when",
    valueCol: "kind",
    function: "first",
    prefix: "on ",
  }),
  {
    ...caseOf("with an unseen name", series, "Pivot", { groupCols: [], nameCol: "g", valueCol: "x" }),
    apply: { g: ["south", "east"], t: [1, 2], x: [1.5, 2.5] },
  },
  ...[["kind"], []].map((groupCols) =>
    caseOf(`with sums and distinct counts by ${groupCols.length} keys`, mixed, "GroupBy", {
      groupCols,
      inputCols: ["n"],
      sum: true,
      distinctCols: ["n", "flag", "when"],
    }),
  ),
];

const other: Columns = {
  sort: ["a", "b", null, "a", "c", "it's"],
  number: [2, 1, null, 0.1, 2, 0],
  n: [10, 20, 30, null, 50, 60],
  seen: [1, 2, 3, 4, null, 6].map(day),
};
const KEYS = {
  text: [{ column: "kind", otherColumn: "sort" }],
  dates: [{ column: "when", otherColumn: "seen" }],
  "two keys": [
    { column: "kind", otherColumn: "sort" },
    { column: "n", otherColumn: "number" },
  ],
};

const joins: Case[] = Object.entries(KEYS).flatMap(([name, on]) =>
  ["left", "inner"].map((how) => ({ ...caseOf(`${how} on ${name}`, mixed, "Join", { on, how }), other })),
);

export const cases: Case[] = [...fills, ...windows, ...sorts, ...samples, ...reshapes, ...joins];
