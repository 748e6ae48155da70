import { expect, test } from "vitest";
import { murmur3 } from "./hashing";

test("murmur3 gives the published values", () => {
  expect(murmur3("", 1) >>> 0).toBe(0x514e28b7);
  expect(murmur3("Hello, world!", 0x9747b28c) >>> 0).toBe(0x24884cba);
});
