import { test } from "vitest";
import { expectClose, fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { onVector } from "../../testing/vectors";

test("the inverse DCT gives the signal back", async () => {
  const v = [[3, -1, 4, 1, -5, 9, 2]];
  const { output } = await fit(
    tableOf({ v }),
    onVector("DCT", {}),
    onVector("DCT", { inputCol: "out", outputCol: "back", inverse: true }),
  );
  expectClose(cellsOf(output, "back"), v);
});
