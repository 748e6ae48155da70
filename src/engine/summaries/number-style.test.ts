import { expect, test } from "vitest";
import { numberStyleOf } from "./number-style";

test("a rare fraction in a long column of whole numbers keeps its decimals", () => {
  const values = new Float64Array(50_000).fill(7).fill(1.25, 33, 34);
  const write = numberStyleOf({ type: "number", name: "x", values }, values.length);
  expect([write(7), write(1.25)]).toEqual(["7", "1.25"]);
});
