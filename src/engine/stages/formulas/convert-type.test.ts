import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const convert = (x, params) =>
  fit(tableOf({ x }), { stage: "ConvertType", params: { inputCols: ["x"], replace: true, ...params } });
const converted = async (x, params) => cellsOf((await convert(x, params)).output, "x");

test("ConvertType names the cells that are no numbers, and does not guess at them", async () => {
  const { output, last } = await convert(["$1,200.5", "−3", "12 %", "1,5", "3d", " ", null], {
    to: "number",
  });
  expect(cellsOf(output, "x")).toEqual([1200.5, -3, 12, null, null, null, null]);
  expect(last.notices[0].message).toContain(
    "3 cells could not be converted to a number, and are now missing: “1,5” (row 4), “3d” (row 5) and “ ” (row 6)",
  );
  expect(await converted(["1.234,5"], { to: "number", decimalMark: "," })).toEqual([1234.5]);
  expect(await converted([20, 2.5, null], { to: "text" })).toEqual(["20", "2.5", null]);
});

test.each([
  ["unixSeconds", 1709164800, "2024-02-29T00:00:00Z"],
  ["unixMilliseconds", 1709164800250, "2024-02-29T00:00:00.250Z"],
  ["excelDays", 45351.5, "2024-02-29T12:00:00Z"],
  ["digits", 20240229, "2024-02-29"],
])("it recognizes %s, and converts them both ways", async (unit, number, date) => {
  const { output } = await drop("ConvertType", tableOf({ date: [number] }));
  expect(cellsOf(output, "date")).toEqual([date]);
  expect(await converted([new Date(date)], { to: "number", unit })).toEqual([number]);
});

test("it offers the format that the dates are in", async () => {
  const { last } = await convert(["01/02/2024", "25/12/2023"], { to: "date" });
  const { params } = last.notices[0].fixes[0];
  expect(await converted(["01/02/2024", "25/12/2023"], { to: "date", ...params })).toEqual([
    "2024-02-01",
    "2023-12-25",
  ]);
});
