import { expect, test } from "vitest";
import { expectClose } from "../../testing/stages";
import { normalQuantile, normalCdf } from "./normal";

test("the bell curve matches its published points", () => {
  expectClose([0.975, 0.001].map(normalQuantile), [1.959963984540054, -3.090232306167813], 1e-14);
  expect(normalCdf(-5) / 2.866515718791939e-7).toBeCloseTo(1, 13);
});
