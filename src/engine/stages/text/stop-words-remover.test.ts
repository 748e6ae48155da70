import { expect, test } from "vitest";
import { fit, pictureOf } from "../../testing/stages";
import { WORDS, on } from "../../testing/text";

test("the picture of StopWordsRemover marks what went", async () => {
  const picture = await pictureOf((await fit(WORDS, on("StopWordsRemover"))).last);
  expect(picture.rows[0].chips.map((chip) => chip.isRemoved)).toEqual([true, false, true]);
  expect(picture.commonest[0]).toEqual({ label: "the", count: 4, isRemoved: true });
  expect(picture).toMatchObject({ totalBefore: 8, total: 4, distinct: 3 });
});
