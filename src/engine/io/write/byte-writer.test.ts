import fc from "fast-check";
import { expect, test } from "vitest";
import { ByteWriter } from "./byte-writer";

test("numbers and texts come out as JavaScript writes them", async () => {
  const decimal = fc.stringMatching(/^-?[1-9][0-9]{0,15}e-[0-9]$/).map(Number);
  const anyValue = fc.oneof(
    decimal,
    fc.double({ min: 0, max: 1e15 }),
    fc.string({ unit: "grapheme", maxLength: 40 }),
  );
  const values = [0, 1e-6, 1e-7, 999999999.999999, 1e9, ...fc.sample(anyValue, { seed: 2, numRuns: 20_000 })];
  const writer = new ByteWriter();
  for (const value of values) {
    if (typeof value === "number") writer.number(value);
    else writer.text(value);
    writer.text("\n");
  }
  expect(await writer.take().text()).toBe(`${values.join("\n")}\n`);
});
