import { expect, test } from "vitest";
import { where } from "../../testing/cleaning";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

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
