import { expect, test } from "vitest";
import { getColumn } from "../../table/table";
import { step } from "../../testing/categories";
import { fit, pictureOf } from "../../testing/stages";
import { sparse, tableOf } from "../../testing/tables";

test("VectorIndexer keeps a wide vector sparse, even where a zero moves", async () => {
  const wide = (...values) => ({ ...sparse(values), size: 2 ** 17 });
  const indexer = step("VectorIndexer", "v", "out", { handleInvalid: "keep" });
  const { last, apply } = await fit(tableOf({ v: [wide(0, 3, 8), wide(-4, 7, 0)] }), indexer);
  expect(await pictureOf(last)).toMatchObject({
    categoricalCount: 2 ** 17,
    features: [{ values: [0, -4] }, { values: [3, 7] }, { values: [0, 8] }],
  });
  const { storage } = getColumn(await apply(tableOf({ v: [wide(-4, 0, 8)] })), "out", "vector");
  expect(storage).toMatchObject({ indices: Int32Array.of(0, 1, 2), values: Float64Array.of(1, 2, 1) });
}, 30_000);
