import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("pinned slots are used and checked", async () => {
  const table = tableOf({ features: [[7, 8, 9]] });
  const pinned = (...selectedFeatures) =>
    fit(table, { stage: "VarianceThresholdSelector", params: {}, fitted: { selectedFeatures } });
  expect(cellsOf((await pinned(2, 0)).output, "features_Selected")).toEqual([[7, 9]]);
  await expect(pinned(3)).rejects.toThrow("within the 3 slots");
  await expect(pinned(1, 1)).rejects.toThrow("must differ");
});
