import { expect, test } from "vitest";
import { fitPipeline } from "../pipeline/pipeline";
import { kindOf } from "../table/kinds";
import { roleOf } from "../table/roles";
import { unwatchedTask } from "../task";
import { tableOf } from "../testing/tables";
import { guessRoles, withRoles } from "./guess-roles";

const rows = (make, count = 400) => Array.from({ length: count }, (_, row) => make(row));
const noise = (row) => ((row * 7919) % 1009) / 7;
const roleGuessedFor = (name, values) => guessRoles(tableOf({ [name]: values })).get(name) ?? "feature";

test.each([
  ["instant", rows((row) => row + 1), "id"],
  ["PassengerId", [5, 3, 9], "id"],
  ["COUNTER", rows((row) => (row + 73) % 128), "id"],
  ["invoice_no", rows((row) => (row * 7919) % 10007), "id"],
  ["customer", rows((row) => `C-${row}`), "id"],
  ["Timestamp", rows((row) => 1631386663.8 + row / 128), "time"],
  ["a", rows((row) => 1631386663800 + 8 * row), "time"],
  ["created_at", rows((row) => 1.6e9 + noise(row) * 1e5), "time"],
  ["Year", rows((row) => 1960 + row, 60), "time"],
  ["hr", rows((row) => row % 24), "feature"],
  ["humid", rows(noise), "feature"],
  ["revenue", rows((row) => 7e8 + row * 5e6), "feature"],
  ["lap time", rows(noise), "feature"],
  ["review", rows((row) => `the parcel came on day ${row} as promised`), "feature"],
])("%s is guessed", (name, values, role) => {
  expect(roleGuessedFor(name, values)).toBe(role);
});

test("the one column that the test table lacks is the target", () => {
  const table = tableOf({ label: [1, 0], rent: [5, 6] });
  expect([...guessRoles(table, ["rent"])]).toEqual([["rent", "target"]]);
  expect([...guessRoles(table)]).toEqual([["label", "target"]]);
});

test.each([
  ["workingday", rows((row) => row % 2), "flag"],
  ["season", rows((row) => 1 + (row % 4)), "code"],
  ["dwelling", rows((row) => [20, 30, 60, 75, 120, 190][row % 6]), "code"],
  ["children", rows((row) => row % 5), "count"],
  ["OverallQual", rows((row) => 1 + (row % 10)), "rating"],
  ["area", rows((row) => 800 + ((row * 37) % 900)), "continuous"],
  ["marker", rows(() => 0), "constant"],
  ["colour", rows((row) => ["red", "blue"][row % 2]), "category"],
  ["ticket", rows((row) => `T${row % 300}`), "text"],
])("the kind of %s", (name, values, kind) => {
  expect(kindOf(tableOf({ [name]: values }).columns[0])).toBe(kind);
});

test("roles pass to derived columns, the user's choice comes first, and results stay the same", async () => {
  const plain = tableOf({ rent: [1, 2, 4], area: [3, 5, 9] });
  const cells = [
    { kind: "stage", id: "a", stage: "MinMaxScaler", params: { inputCols: ["rent", "area"] } },
    {
      kind: "stage",
      id: "b",
      stage: "VectorAssembler",
      params: { inputCols: ["rent", "area"], outputCol: "v" },
    },
  ];
  const table = withRoles(plain, new Map([["area", "target"]]), { rent: "target", area_Scaled: "ignored" });
  const { output } = await fitPipeline(table, cells, unwatchedTask);
  expect(output.columns.map((column) => roleOf(output, column))).toEqual([
    "target",
    "feature",
    "target",
    "ignored",
    "feature",
  ]);
  expect([...output.columns[2].values]).toEqual([0, 1 / 3, 1]);
});
