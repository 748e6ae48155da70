import type { RawParams } from "../../src/engine/problems";
import type { Case, Columns } from "../case";
import { draws, NON_ASCII_TEXT, NUMBER_TABLES, ON_COLUMNS, sparse } from "../tables";

const mixed: Columns = {
  kind: ["b", "a", null, "b", "B", "a", null, "b", ""],
  n: [1, 2, null, 1, -0, 2, null, 10, 0],
  flag: [true, false, null, true, false, true, null, null, false],
};
const lists: Columns = {
  words: [["a", "b"], ["a", "b"], ["a,b"], null, [], null, ["a", "b"]],
  v: [sparse([0, 1]), sparse([0, 1]), sparse([0, 1]), null, sparse([0, 0]), null, sparse([1, 0])],
};
const halves: Columns = {
  a: [
    0.5,
    1.5,
    2.5,
    -0.5,
    -2.5,
    1.005,
    2.675,
    -1.005,
    0.285,
    1.45,
    0.49999999999999994,
    15,
    -25,
    149.99,
    5e-7,
    1e21,
    4503599627370497,
    123456789.125,
    null,
    Infinity,
  ],
  b: draws(31, 20, (draw) => Math.round(draw * 2e4 - 1e4) / 1000 + 0.0005),
  c: draws(32, 20, (draw) => 10 ** (draw * 16 - 8)),
};
const EVERY_SUMMARY = { deviation: true, variance: true, median: true, min: true, max: true };

function caseOf(
  stage: string,
  params: RawParams,
  name: string,
  table: Columns,
  more: Partial<Case> = {},
): Case {
  return {
    name: `${stage} ${JSON.stringify(params)} on ${name}`,
    table,
    stages: [{ stage, params }],
    ...more,
  };
}

const where = (column: string, operator: string, value?: string): RawParams => ({
  conditions: [{ column, operator, value }],
});
const COMPARISONS = ["=", "!=", "<", "<=", ">", ">="];

const columns: Case[] = [
  caseOf("KeepColumns", { inputCols: ["flag", "kind"] }, "mixed", mixed),
  caseOf("KeepColumns", { inputCols: ["absent"] }, "mixed", mixed, { refuses: true }),
  caseOf("DropColumns", { inputCols: ["n"] }, "mixed", mixed),
  caseOf("DropColumns", { inputCols: ["absent"] }, "mixed", mixed, {
    differs: "DropColumns stops at a column that does not exist, which Spark ignores.",
  }),
  caseOf("RenameColumns", { inputCols: ["n"], outputCols: ["größe"] }, "mixed", mixed),
  caseOf("RenameColumns", { inputCols: ["n", "kind"], outputCols: ["kind", "n"] }, "mixed", mixed),
  caseOf("RenameColumns", { inputCols: ["n"], outputCols: ["kind"] }, "mixed", mixed, {
    differs: "RenameColumns refuses to give two columns one name, which Spark allows.",
  }),
];

const rows: Case[] = [
  ...COMPARISONS.flatMap((operator) => [
    caseOf("FilterRows", where("n", operator, "2"), "mixed", mixed),
    caseOf("FilterRows", where("label", operator, "ｚ"), "non-ASCII text", NON_ASCII_TEXT),
  ]),
  ...Object.keys(mixed).flatMap((column) =>
    ["isMissing", "isPresent"].map((operator) =>
      caseOf("FilterRows", where(column, operator), "mixed", mixed),
    ),
  ),
  caseOf("FilterRows", where("kind", "!=", "b"), "mixed", mixed),
  caseOf("FilterRows", where("flag", "!=", "true"), "mixed", mixed),
  caseOf("FilterRows", where("n", ">", "1e9"), "mixed", mixed),
  caseOf("FilterRows", where("n", ">", "1,5"), "mixed", mixed, { refuses: true }),
  caseOf("FilterRows", where("text", "contains", "привет"), "non-ASCII text", NON_ASCII_TEXT),
  caseOf("FilterRows", where("text", "startsWith", "😀"), "non-ASCII text", NON_ASCII_TEXT),
  ...["all", "any"].map((match) => {
    const conditions = [
      { column: "n", operator: ">", value: "1" },
      { column: "flag", operator: "=", value: "true" },
    ];
    return caseOf("FilterRows", { conditions, match }, "mixed", mixed);
  }),
  ...Object.entries({
    mixed,
    lists,
    missing: NUMBER_TABLES.missing,
    "one row": NUMBER_TABLES["one row"],
  }).flatMap(([name, table]) => [
    caseOf("DropMissing", {}, name, table),
    caseOf("DropMissing", { how: "all" }, name, table),
    caseOf("DropDuplicates", {}, name, table),
  ]),
  caseOf("DropMissing", { inputCols: ["a"] }, "NaN", NUMBER_TABLES.missing, { missingAs: "NaN" }),
  caseOf("DropMissing", { inputCols: ["v"] }, "NaN inside vectors", NUMBER_TABLES.missing),
  caseOf("DropDuplicates", { inputCols: ["n"] }, "mixed", mixed),
  caseOf("DropDuplicates", { inputCols: ["a", "c"] }, "ties", NUMBER_TABLES.ties),
  caseOf("DropDuplicates", { inputCols: ["label"] }, "non-ASCII text", NON_ASCII_TEXT),
];

const values: Case[] = [
  ...[{ min: -1, max: 2 }, { min: 0 }, { max: 0 }].flatMap((bounds) =>
    Object.entries({ halves, missing: NUMBER_TABLES.missing }).map(([name, table]) =>
      caseOf("Clip", { ...ON_COLUMNS, ...bounds }, name, table, { tolerance: 0 }),
    ),
  ),
  ...[-25, -2, -1, 0, 1, 2, 3, 6, 12, 30].map((scale) =>
    caseOf("Round", { ...ON_COLUMNS, scale }, "halves", halves, { tolerance: 0 }),
  ),
  caseOf("Round", { ...ON_COLUMNS, scale: 3 }, "large offsets", NUMBER_TABLES["large offsets"], {
    tolerance: 0,
  }),
];

const groups: Case[] = [
  ...Object.entries(NUMBER_TABLES).map(([name, table]) => {
    const keyed = { ...table, key: table.a.map((_, row) => ["y", "x", "x"][row % 3]) };
    return caseOf(
      "GroupBy",
      { groupCols: ["key"], inputCols: ["a", "b", "c"], ...EVERY_SUMMARY },
      name,
      keyed,
    );
  }),
  ...[["kind"], ["flag", "kind"], ["n"], []].map((groupCols) =>
    caseOf("GroupBy", { groupCols, inputCols: ["n"], ...EVERY_SUMMARY }, "mixed", mixed),
  ),
  caseOf("GroupBy", { groupCols: ["label"], inputCols: [] }, "non-ASCII text", NON_ASCII_TEXT),
  caseOf("GroupBy", { groupCols: [], inputCols: ["n"], count: false, ...EVERY_SUMMARY }, "an infinity", {
    n: [1, Infinity, 3],
  }),
  caseOf(
    "GroupBy",
    { groupCols: [], inputCols: ["n"] },
    "no rows",
    { n: [] },
    {
      differs:
        "GroupBy makes no group from a table without rows. With no keys, Spark gives one row with a count of 0.",
    },
  ),
];

export const cases: Case[] = [...columns, ...rows, ...values, ...groups];
