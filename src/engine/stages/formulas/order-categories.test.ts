import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { stageOf } from "../../pipeline/plan";
import { chooseColumns } from "../../pipeline/propose";
import { guessOrder } from "./usual-orders";

const table = tableOf({
  kitchen: ["Gd", "TA", "Ex", null],
  garage: ["Po", "TA", "Fa", "TA"],
  size: ["L", "S", "M", "S"],
});

test("OrderCategories starts on the columns that share a scale, with one order for them", async () => {
  const { output } = await drop("OrderCategories", table);
  expect([cellsOf(output, "kitchen"), cellsOf(output, "garage")]).toEqual([
    [3, 2, 4, null],
    [0, 2, 1, 2],
  ]);
});

test.each([
  [["low", "Medium", "HIGH"]],
  [["under 18", "18-24", "25-64", "65+"]],
  [["Strongly disagree", "Neutral", "Agree"]],
  [["apple", "item 2", "item 10"]],
])("it guesses %j", (order) => expect(guessOrder(order.toReversed())).toEqual(order));

test("the order follows the chosen columns, and a value outside it is reported with a fix", async () => {
  const params = { inputCols: ["kitchen"], order: ["TA", "Gd"] };
  expect(chooseColumns(stageOf("OrderCategories"), params, ["size"], table).order).toEqual(["S", "M", "L"]);
  const { last } = await fit(table, { stage: "OrderCategories", params });
  expect(last.notices[0].fixes[0].params.order).toEqual(["TA", "Gd", "Ex"]);
});
