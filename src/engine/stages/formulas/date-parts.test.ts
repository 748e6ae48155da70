import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { roleOf } from "../../table/roles";

const table = tableOf({ day: [new Date("2023-12-31"), new Date("2024-02-29"), null] });

test("DateParts starts with the parts that vary, as features even if the date is the time column", async () => {
  const { output } = await drop("DateParts", { ...table, roles: new Map([["day", "time"]]) });
  expect(cellsOf(output, "day_Year")).toEqual([2023, 2024, null]);
  expect(cellsOf(output, "day_DayOfWeek")).toEqual([1, 5, null]);
  expect(output.columns.map(({ name }) => name)).not.toContain("day_Hour");
  expect(roleOf(output, { name: "day_Month" })).toBe("feature");
});

test("it needs a part", () =>
  expect(fit(table, { stage: "DateParts", params: { inputCol: "day", parts: [] } })).rejects.toThrow(
    "Tick at least one",
  ));
