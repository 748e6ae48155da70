import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LESSONS } from "./notebook/lessons";
import { STAGES } from "./stages/registry";

/** Idioms, and words that stand in the place of a textbook's term. */
const AVOIDED =
  /\b(shrugs?|mend(s|ed)?|(no|their) say|stays? put|comes? apart|say so|zoom past|commonest|squash(es|ed)?|for good|face value|bell curve|gaps?|(?<!standard )deviations?)\b|\bdev\./gi;
const TEXT_KEYS = new Set([
  "title",
  "goal",
  "text",
  "hint",
  "explanation",
  "feedback",
  "summary",
  "description",
  "label",
  "help",
]);

const textsIn = (value) =>
  Object.entries(typeof value === "object" && value ? value : {}).flatMap(([key, part]) =>
    typeof part === "string" && TEXT_KEYS.has(key) ? part : textsIn(part),
  );
const lessonFile = ({ name }) => JSON.parse(readFileSync(`public/samples/${name}.scalebook.json`, "utf8"));

test.each([
  ["lessons", [LESSONS, LESSONS.map(lessonFile)]],
  ["stages", STAGES],
])("the %s are in plain, standard English", (_, source) => {
  const texts = textsIn(source);
  expect(texts.length).toBeGreaterThan(200);
  expect(texts.filter((text) => text.match(AVOIDED))).toEqual([]);
});
