import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { labelledTable, vectors } from "../../testing/models";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const model = (k) => ({ stage: "KNeighborsClassifier", params: { labelCol: "y", k } });
const TABLE = labelledTable({ features: vectors(0, 1, 2, 10, 11, 3), y: [5, null, 5, -1, -1, -1] }, 1);

test("labelled training rows vote, and the explanation names them", async () => {
  const { output, last, apply } = await fit(TABLE, model(3));
  expect([cellsOf(output, "prediction")[5], cellsOf(output, "probability")[5]]).toEqual([5, [1 / 3, 2 / 3]]);
  expect(explainValue(last, { column: "prediction", row: 5 })).toMatchObject({
    working: "winner among “5” (2 votes) and “−1” (1 vote)",
    note: "from training rows 3 (1 away), 1 (3 away) and 4 (7 away)",
  });
  expect(cellsOf(await apply(tableOf({ features: vectors(9) })), "prediction")).toEqual([-1]);
});

test("k cannot pass the number of training rows", async () => {
  await expect(fit(TABLE, model(5))).rejects.toMatchObject({ fixes: [{ params: { k: 4 } }] });
});
