import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { labelledTable, vectors } from "../../testing/models";
import { fit } from "../../testing/stages";

const model = { stage: "KNeighborsRegressor", params: { labelCol: "y", k: 2 } };
const TABLE = labelledTable({ features: vectors(0, 2, 10, 3), y: [10, 20, 90, 1000] }, 1);

test("a test row gets the mean of its nearest training rows", async () => {
  const { last } = await fit(TABLE, model);
  expect(explainValue(last, { column: "prediction", row: 3 })).toMatchObject({
    working: "(20 + 10) / 2",
    result: "15",
  });
});

test("pinned rows must match their labels", async () => {
  const fitted = { rows: { size: 1, values: [0] }, labels: [1, 2], rowNumbers: [1, 2] };
  await expect(fit(TABLE, { ...model, fitted })).rejects.toThrow(/one row for each label/);
});
