import { expect, test } from "vitest";
import { proposeRescue } from "../../pipeline/propose";
import { explainValue } from "../../summaries/explanation";
import { unwatchedTask } from "../../task";
import { expectClose, fit, pictureOf } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { WORDS, on } from "../../testing/text";
import { idf } from "./idf";

test("IDF shows and explains counts against weights", async () => {
  const { last } = await fit(
    WORDS,
    on("CountVectorizer", { outputCol: "tf" }),
    on("IDF", { inputCol: "tf" }),
  );
  const { terms, panels, documents } = await pictureOf(last);
  expect(terms.map((term) => term.label)).toEqual(["the", "cat", "dog", "sat"]);
  expect(documents[1].text).toBe("the dog");
  expect(panels[0].values[0]).toEqual([2, 1, 1]);
  expectClose(panels[1].values.slice(0, 2), [
    [0, 0, 0],
    [Math.log(4 / 3), 0, Math.log(4 / 3)],
  ]);
  expect(explainValue(last, { column: "out", row: 0, slot: 1 })!.working).toBe("1 × ln((3 + 1) ÷ (2 + 1))");
});

test("IDF on plain text with a gap offers the stages that it needs", async () => {
  const rescue = await proposeRescue(
    idf,
    "s1",
    tableOf({ text: ["a b", null, "c"] }),
    new Map(),
    unwatchedTask,
  );
  expect(rescue!.needs).toBe("Tokenizer and CountVectorizer");
});
