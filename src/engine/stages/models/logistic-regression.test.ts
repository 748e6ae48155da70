import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { droppedOn, labelledTable, vectors } from "../../testing/models";
import { expectClose, fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { assemblableFeatures } from "../core/suggestions";

const model = (params = {}) => ({ stage: "LogisticRegression", params: { labelCol: "y", ...params } });
// With one flag and no penalty, the probabilities are the shares in each group: 1 in 4, and 2 in 3.
const GROUPS = labelledTable(
  { features: vectors(0, 0, 0, 0, 1, 1, 1, 1, 0), y: [0, 0, 0, 1, 1, 1, 0, 1, 1].map(Boolean) },
  2,
);

test("probabilities, a threshold and the explanation", async () => {
  const { output, last } = await fit(GROUPS, model());
  expectClose(
    cellsOf(output, "probability").slice(-2),
    [
      [1 / 3, 2 / 3],
      [3 / 4, 1 / 4],
    ],
    1e-9,
  );
  expect(explainValue(last, { column: "prediction", row: 7 }).working).toBe(
    "most probable of “true” (67%) and “false” (33%)",
  );
  expect(cellsOf((await fit(GROUPS, model({ threshold: 0.7 }))).output, "prediction")).not.toContain(1);
  expect(assemblableFeatures(output).map(({ name }) => name)).toEqual(["features"]);
});

test("the confusion matrix counts training and test rows apart", async () => {
  const { parts, classes, guess } = await lastPicture(await fit(GROUPS, model()));
  expect([classes, guess]).toEqual([["false", "true"], "false"]);
  expect(parts.map((part) => [part.accuracy, part.guessing, part.cells.map(({ count }) => count)])).toEqual([
    [5 / 7, 4 / 7, [3, 1, 1, 2]],
    [1 / 2, 0, [0, 0, 1, 1]],
  ]);
});

test("a text target gets an indexer, and its missing values are no class", async () => {
  const table = labelledTable({ x: [1.5, 2.5, 8.5, 9.5, 9.25], y: ["low", "low", "high", "high", null] });
  const drafts = await droppedOn(table, "LogisticRegression");
  expect(drafts.map(({ stage }) => stage)).toEqual([
    "StringIndexer",
    "VectorAssembler",
    "LogisticRegression",
  ]);
  const fitted = await fit(table, ...drafts);
  expect(cellsOf(fitted.output, "prediction")).toEqual([1, 1, 0, 0, 0]);
  expect(cellsOf(await fitted.apply(tableOf({ x: [1] })), "prediction")).toEqual([1]);
  expect(await lastPicture(fitted)).toMatchObject({
    classes: ["high", "low"],
    target: "y",
    parts: [{ count: 4 }],
  });
  await expect(fit(table, drafts[1], model())).rejects.toMatchObject({
    fixes: [{ label: "Add StringIndexer" }],
  });
});

test("separable classes are predicted, with a warning", async () => {
  const { output, last } = await fit(
    labelledTable({ features: vectors(1, 2, 3, 4), y: [0, 0, 1, 1] }),
    model(),
  );
  expect(cellsOf(output, "prediction")).toEqual([0, 0, 1, 1]);
  expect(last.notices[0].message).toContain("separate the training classes perfectly");
});

test("a quantity is refused, with the way to a regression", async () => {
  const values = Array.from({ length: 30 }, (_, row) => row + 0.5);
  await expect(
    fit(labelledTable({ features: vectors(...values), y: values }), model()),
  ).rejects.toMatchObject({
    message: expect.stringContaining("“y” is 0.5 in row 1"),
    fixes: [{ label: "Use LinearRegression" }],
  });
});
