import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { on } from "../../testing/text";

test.each([
  ["(a", "a ( is never closed"],
  ["+", "write \\+ for the character itself"],
  ["\\p{InGreek}", "uses the class \\p{InGreek}"],
  ["(?<=a*)b", "a look-behind of unlimited length"],
  ["(".repeat(5000), "nested over 100 deep"],
])("says what is wrong with pattern %#", async (pattern, message) => {
  await expect(fit(tableOf({ w: ["a"] }), on("RegexTokenizer", { pattern }))).rejects.toThrow(message);
});

test("warns only where Java could halve an emoji", async () => {
  const table = tableOf({ w: ["ab", "a😀"] });
  expect((await fit(table, on("RegexTokenizer", { pattern: "" }))).last.notices[0].message).toContain(
    "row 2",
  );
  expect((await fit(table, on("RegexTokenizer"))).last.notices).toEqual([]);
});
