import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { fit, pictureOf } from "../../testing/stages";
import { WORDS, on } from "../../testing/text";

test("collisions are named, and still marked after IDF", async () => {
  const { runs } = await fit(
    WORDS,
    on("HashingTF", { numFeatures: 1, outputCol: "tf" }),
    on("IDF", { inputCol: "tf" }),
  );
  expect(explainValue(runs[0], { column: "tf", row: 0 })!.working).toBe("2 × “the” + 1 × “cat”");
  expect(await pictureOf(runs[1])).toMatchObject({
    terms: [{ label: "the + cat + dog + 1 more", collides: true }],
    hashing: { terms: 4, sharing: 4 },
  });
});

test("the widest hashed vector stays sparse, and IDF refuses it", async () => {
  const hashing = on("HashingTF", { numFeatures: 2 ** 31 - 1, outputCol: "tf" });
  expect((await pictureOf((await fit(WORDS, hashing)).last)).terms).toHaveLength(4);
  await expect(fit(WORDS, hashing, on("IDF", { inputCol: "tf" }))).rejects.toThrow("Hash into fewer slots");
});
