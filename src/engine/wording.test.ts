import { expect, test } from "vitest";
import { countOf, formatNumber, listOf, shortLabels } from "./wording";

test("numbers keep their whole part and about four digits", () => {
  expect([1522.499, 0.350416, -2.5, 1234567.8, 1e-20, -Infinity].map((value) => formatNumber(value))).toEqual(
    ["1,522", "0.3504", "−2.5", "1,234,568", "1e−20", "−∞"],
  );
  expect([countOf(1, "row"), countOf(1e6, "row")]).toEqual(["1 row", "1,000,000 rows"]);
  expect(listOf(["a", "b", "c", "d"], 2)).toBe("a, b and 2 more");
});

test("shortened names can still be told apart", () => {
  const names = [1, 2].map((number) => `Concentration measured at station ${number} in spring, filtered`);
  expect(shortLabels([...names, "mass"], 16)).toEqual(["…1 in spr…ltered", "…2 in spr…ltered", "mass"]);
  const twins = ["gross", "net"].map((kind) => `Total order value with tax (${kind})`);
  expect(shortLabels(twins, 20)).toEqual(["Total order v…gross)", "Total order val…net)"]);
});
