import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { WORDS, on } from "../../testing/text";

test("the vocabulary comes from training rows alone", async () => {
  const { last } = await fit(
    { ...WORDS, isTest: Uint8Array.of(0, 1, 0) },
    on("CountVectorizer", { minDF: 0 }),
  );
  expect(last.fitted.vocabulary).toEqual(["the", "cat", "sat"]);
});
