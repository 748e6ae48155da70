import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { rawTable } from "./raw-table";

const table = tableOf({ age: [20, null, 60, 40], pay: [1, 10, 1000, 100], team: ["a", "a", "b", "b"] });
const inPlace = (stage, ...inputCols) => ({ stage, params: { inputCols, replace: true } });

async function rawAfter(...drafts) {
  const { output, runs } = await fit(table, ...drafts);
  const raw = rawTable(output, runs);
  return Object.fromEntries(raw.columns.map(({ name }) => [name, cellsOf(raw, name)]));
}

test("columns that were reshaped and scaled in place are as before, and stay filled", async () => {
  expect(
    await rawAfter(inPlace("Imputer", "age"), inPlace("Log", "pay"), inPlace("StandardScaler", "age", "pay")),
  ).toMatchObject({ age: [20, 40, 60, 40], pay: [1, 10, 1000, 100] });
});

test("they follow the rows that later stages keep", async () => {
  expect(await rawAfter(inPlace("MinMaxScaler", "pay"), { stage: "DropMissing", params: {} })).toMatchObject({
    age: [20, 60, 40],
    pay: [1, 1000, 100],
  });
});

test("a scaled copy gives way to its source, even one that was dropped", async () => {
  const scaled = { stage: "MinMaxScaler", params: { inputCols: ["age", "pay"] } };
  const raw = await rawAfter(scaled, { stage: "DropColumns", params: { inputCols: ["pay"] } });
  expect(Object.keys(raw)).toEqual(["age", "team", "pay"]);
  expect(raw.pay).toEqual([1, 10, 1000, 100]);
});

test("groups of scaled values give way to the rows that they were made from", async () => {
  const grouped = { stage: "GroupBy", params: { groupCols: ["team"], inputCols: ["pay"] } };
  expect((await rawAfter(inPlace("MinMaxScaler", "pay"), grouped)).pay).toEqual([1, 10, 1000, 100]);
});
