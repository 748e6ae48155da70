import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { onVector, interact } from "../../testing/vectors";

test("a huge expansion or interaction is refused", async () => {
  const hashed = tableOf({ v: [{ size: 2 ** 18, indices: [7], values: [1] }] });
  await expect(fit(hashed, onVector("PolynomialExpansion", {}))).rejects.toThrow("34,360,131,584 slots");
  await expect(
    fit(hashed, onVector("PolynomialExpansion", { degree: 1, outputCol: "w" }), interact("v", "w")),
  ).rejects.toThrow("too large");
  await expect(fit(hashed, onVector("DCT", {}))).rejects.toThrow("too large to make dense");
  const long = tableOf({ v: Array(1000).fill(Array(100).fill(1)) });
  await expect(fit(long, onVector("PolynomialExpansion", { degree: 3 }))).rejects.toThrow(
    "176,850,000 numbers",
  );
});
