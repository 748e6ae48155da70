import { expect, test } from "vitest";
import { onVector } from "../../testing/scaling";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

test("MaxAbsScaler keeps signs and leaves an all-zero feature alone", async () => {
  const { output, apply } = await fit(
    tableOf({
      v: [
        [-4, 0],
        [2, 0],
      ],
    }),
    onVector("MaxAbsScaler"),
  );
  expect(cellsOf(output, "out")).toEqual([
    [-1, 0],
    [0.5, 0],
  ]);
  expect(cellsOf(await apply(tableOf({ v: [[8, 3]] })), "out")).toEqual([[2, 3]]);
});
