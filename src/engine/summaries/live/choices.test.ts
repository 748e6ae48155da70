import { expect, test } from "vitest";
import { tableOf } from "../../testing/tables";
import { chooseLive, spreadSample } from "./choices";

// Synthetic: `wide` and `narrow` tell the kinds apart, and the other columns do not.
const rows = Array.from({ length: 90 }, (_, row) => row);
const table = tableOf({
  constant: rows.map(() => 1),
  noise: rows.map((row) => 3 * Math.sin(row * row)),
  narrow: rows.map((row) => Number(row % 3 === 1) + 0.2 * Math.sin(row)),
  wide: rows.map((row) => 5 * (row % 3) + Math.cos(5 * row)),
  batch: rows.map((row) => (row < 45 ? "early" : "late")),
  kind: rows.map((row) => "pqr"[row % 3]),
});

test("it picks the classes that the numbers tell apart, and the columns that do so", () => {
  expect(chooseLive(table, { picture: "neighbours" })).toMatchObject({
    columns: ["wide", "narrow"],
    target: "kind",
  });
});

test("the table's target comes first, and a scaler's columns are kept to", () => {
  const roles = new Map([["batch", "target"] as const]);
  expect(chooseLive({ ...table, roles }, { picture: "descent" }).target).toBe("batch");
  const { columns } = chooseLive(table, { picture: "geometry", columns: ["constant", "noise", "narrow"] });
  expect(columns).toEqual(["noise", "narrow"]);
});

test("a column that is gone is replaced, with a note", () => {
  const choices = chooseLive(table, { picture: "neighbours", columns: ["gone", "wide"], target: "kind" });
  expect(choices).toMatchObject({ columns: ["wide", "narrow"], note: expect.stringContaining("“gone”") });
});

test("a vector's slots serve where there are no number columns, and one column is refused", () => {
  const vectors = tableOf({
    v: [
      [0, 1, 10],
      [0, 2, 50],
      [0, 4, 20],
    ],
  });
  expect(chooseLive(vectors, { picture: "geometry" }).columns).toEqual(["v[2]", "v[1]"]);
  expect(() => chooseLive(tableOf({ a: [1, 2] }), { picture: "geometry" })).toThrow("two number columns");
});

test("a sample takes one row from each stretch, and all rows of a short table", () => {
  expect([...spreadSample(1000, 10)].map((row) => Math.floor(row / 100))).toEqual([
    0, 1, 2, 3, 4, 5, 6, 7, 8, 9,
  ]);
  expect([...spreadSample(3, 10)]).toEqual([0, 1, 2]);
});
