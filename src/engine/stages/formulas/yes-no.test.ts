import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({
  mostlyYes: ["Yes", "Yes", "Yes", "No"],
  mostlyNo: ["n", "N", "y", null],
  service: ["No internet service", "Yes", "No", "No"],
  sex: ["F", "M", "F", "F"],
});

test("YesNo takes every yes-or-no column, the same way round", async () => {
  const { output, last } = await drop("YesNo", table);
  expect(table.columns.map(({ name }) => cellsOf(output, name))).toEqual([
    [1, 1, 1, 0],
    [0, 0, 1, null],
    [0, 1, 0, 0],
    ["F", "M", "F", "F"],
  ]);
  expect(last.notices[0].message).toContain("“No internet service” is read by the first word");
});

test("other values are missing and reported, unless a rule says otherwise", async () => {
  const run = (params) =>
    fit(table, {
      stage: "YesNo",
      params: { inputCol: "service", outputCol: "y", byFirstWord: false, ...params },
    });
  const { output, last } = await run({});
  expect(cellsOf(output, "y")).toEqual([null, 1, 0, 0]);
  expect(last.notices[0]).toMatchObject({ level: "warning", message: expect.stringContaining("(row 1)") });
  expect(cellsOf((await run({ others: "no" })).output, "y")[0]).toBe(0);
  expect(cellsOf((await run({ yesValues: ["no INTERNET service"] })).output, "y")[0]).toBe(1);
});
