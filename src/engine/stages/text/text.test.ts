import { expect, test } from "vitest";
import { fit } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { WORDS, on } from "../../testing/text";

test("pinned values are checked", async () => {
  await expect(fit(WORDS, on("CountVectorizer", {}, { vocabulary: ["a", "a"] }))).rejects.toThrow(
    "“a” twice",
  );
  await expect(fit(tableOf({ w: [[1, 2]] }), on("IDF", {}, { idf: [1] }))).rejects.toThrow("1 value for 2");
});
