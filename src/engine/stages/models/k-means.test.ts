import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { labelledTable, vectors } from "../../testing/models";
import { fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const model = (params = {}) => ({ stage: "KMeans", params });

test("centres come from the training rows, and test rows join the nearest", async () => {
  const table = labelledTable({ features: vectors(0, 2, 10, 12, 100), y: ["a", "a", "b", "a", "b"] }, 1);
  const fitted = await fit(table, model());
  expect(fitted.last.fitted.clusterCenters).toEqual([[1], [11]]);
  expect(cellsOf(fitted.output, "prediction")).toEqual([0, 0, 1, 1, 1]);
  expect(explainValue(fitted.last, { column: "prediction", row: 4 }).working).toBe(
    "nearest of centre 1 (89 away) and centre 0 (99 away)",
  );
  const { parts, against } = await lastPicture(fitted);
  expect(parts.map(({ cost, guessing }) => [cost, guessing])).toEqual([
    [1, 26],
    [89 ** 2, 94 ** 2],
  ]);
  expect(against.cells.map(({ count }) => count)).toEqual([2, 0, 1, 2]);
});

test("it says when one feature's units decide, and when there are too few distinct rows", async () => {
  const { last } = await fit(
    tableOf({
      features: [
        [0, 0],
        [1000, 1],
        [0, 0],
      ],
    }),
    model({ k: 3 }),
  );
  expect(last.notices.map(({ message }) => message)).toEqual([
    expect.stringContaining("only 2 distinct rows"),
    expect.stringContaining("“features[0]” supplies 100% of the squared distance"),
  ]);
});
