import { expect, test } from "vitest";
import { ONE } from "../../testing/bins";
import { fit } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

test("Binarizer warns that a gap becomes 0", async () => {
  const { last } = await fit(tableOf({ x: [1, null] }), { stage: "Binarizer", params: ONE });
  expect(last.notices).toMatchObject([{ level: "warning", message: expect.stringContaining("row 2") }]);
});

test("Binarizer keeps a wide vector sparse, or refuses", async () => {
  const table = tableOf({ x: [{ ...sparse([0, 3]), size: 2 ** 18 }] });
  const { last } = await fit(table, { stage: "Binarizer", params: ONE });
  expect(last.added[0]).toMatchObject({ storage: { layout: "sparse", values: Float64Array.of(1) } });
  await expect(fit(table, { stage: "Binarizer", params: { ...ONE, threshold: -1 } })).rejects.toThrow(
    /too large.*threshold of 0/,
  );
});
