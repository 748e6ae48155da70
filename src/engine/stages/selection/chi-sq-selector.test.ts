import { expect, test } from "vitest";
import { fit, lastPicture } from "../../testing/stages";
import { tableOf } from "../../testing/tables";

test("hashed text stays sparse, and its picture small", async () => {
  const features = [5, 5, 200_000, 9].map((slot) => ({ size: 2 ** 18, indices: [slot], values: [1] }));
  const fitted = await fit(tableOf({ features, label: [0, 0, 1, 1] }), {
    stage: "ChiSqSelector",
    params: { numTopFeatures: 1 },
  });
  expect(fitted.last.fitted).toEqual({ selectedFeatures: [5] });
  expect(fitted.last.added[0].storage.layout).toBe("sparse");
  expect((await lastPicture(fitted)).features).toHaveLength(30);
});
