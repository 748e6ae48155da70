import fc from "fast-check";
import { expect, test } from "vitest";
import { suggestParams } from "../../pipeline/propose";
import { unwatchedTask } from "../../task";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { STAGES } from "../registry";
import { firstEqualRows } from "../../table/row-groups";

const pictureOf = ({ last }) => last.stage.picture(last, {}, unwatchedTask);
const where = (column, operator, value?) => ({
  stage: "FilterRows",
  params: { conditions: [{ column, operator, value }] },
});

const ours = STAGES.filter(({ id, group }) => /Clean|Reshape/.test(group) && id !== "Imputer");
test.each(ours.map((stage) => [stage.id, stage]))(
  "%s runs and draws as suggested on an awkward table",
  async (id, stage) => {
    const table = tableOf({
      ["__proto__"]: [-3, null, 8, 8],
      count: [0, 0, 0, 0],
      constructor: ["a", null, "b", "b"],
    });
    const result = await fit(table, { stage: id, params: suggestParams(stage, table, new Map()) });
    expect(result.output.rowCount).toBeGreaterThan(0);
    expect((await pictureOf(result)).kind).not.toBe("beforeAfter");
  },
);

test("FilterRows compares dates, and refuses a value that it would have to guess at", async () => {
  const table = tableOf({ day: [new Date("2024-02-28"), new Date("2024-03-01"), null], n: [1, 2000, 3] });
  expect(cellsOf((await fit(table, where("day", ">", "2024-02-29"))).output, "n")).toEqual([2000]);
  expect(cellsOf((await fit(table, where("n", "<", 3))).output, "n")).toEqual([1]);
  for (const value of ["2024-02-30", "03/01/2024", "soon"])
    await expect(fit(table, where("day", ">", value))).rejects.toThrow(/Type a date/);
  for (const value of ["1,500", "", "0x10"])
    await expect(fit(table, where("n", ">", value))).rejects.toThrow(/Type a number/);
  await expect(fit(table, where("n", "contains", "1"))).rejects.toThrow(/cannot test it/);
  expect((await fit(table, where("n", "<", 0))).last.notices[0].message).toMatch(/No row is left/);
});

test("dropped rows are shown by their numbers in the loaded table", async () => {
  const table = tableOf({ a: [0, 1, 2, 3, 1], b: [1, 5, null, null, 5] });
  const missing = await pictureOf(
    await fit(table, where("a", ">", "0"), { stage: "DropMissing", params: {} }),
  );
  expect(missing).toMatchObject({
    stay: 2,
    go: 2,
    causes: [{ label: "no b", count: 2 }],
    header: ["b", "a"],
  });
  expect(missing.examples.map((row) => row.number)).toEqual([3, 4]);
  const repeated = await pictureOf(
    await fit(table, where("a", ">", "0"), { stage: "DropDuplicates", params: {} }),
  );
  expect(repeated.examples).toMatchObject([{ number: 5, why: "repeats row 2" }]);
});

test("GroupBy keeps test rows apart, so a later fit never sees them", async () => {
  const table = {
    ...tableOf({ k: ["a", "a", "b", "a"], x: [1, 100, 4, 3] }),
    isTest: Uint8Array.of(0, 1, 0, 0),
  };
  const { output, last } = await fit(
    table,
    { stage: "GroupBy", params: { groupCols: ["k"], inputCols: ["x"] } },
    { stage: "MaxAbsScaler", params: { inputCols: ["x_Mean"] } },
  );
  expect(cellsOf(output, "x_Mean")).toEqual([2, 4, 100]);
  expect([...output.isTest]).toEqual([0, 0, 1]);
  expect(last.fitted.maxAbs).toEqual([4]);
});

test("a wide table's picture keeps the one column that changes", async () => {
  const table = tableOf(Object.fromEntries(Array.from({ length: 200 }, (_, at) => [`c${at}`, [at]])));
  const picture = await pictureOf(
    await fit(table, { stage: "DropColumns", params: { inputCols: ["c199"] } }),
  );
  expect(picture.counts).toEqual({ stays: 199, goes: 1, renamed: 0 });
  expect(picture.columns.at(-1)).toMatchObject({ name: "c199", fate: "goes", cells: ["199"] });
});

test("equal rows are found as a plain search finds them", async () => {
  const cell = fc.constantFrom(0, -0, 1, 2.5, NaN, Infinity);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell), { maxLength: 60 }), async (rows) => {
      const keys = [0, 1].map((at) => Float64Array.from(rows, (row) => row[at]));
      const texts = rows.map(String);
      expect([...(await firstEqualRows(keys, rows.length, unwatchedTask))]).toEqual(
        texts.map((text) => texts.indexOf(text)),
      );
    }),
  );
});
