import { expect, test } from "vitest";
import { slidesOf } from "./slides";

const data = { kind: "data", id: "data" };
const stage = (name) => ({ kind: "stage", id: name, stage: name, params: {} });
const note = (id, text = "The mean is now 0.") => ({ kind: "note", id, text });
const question = (id, predict) => ({ kind: "question", id, asks: "text", text: "Why?", predict });
const shown = (...cells) =>
  slidesOf(cells).map((slide) => [slide.cell.id, slide.note?.id].filter(Boolean).join("+"));

test("a note goes with the result before it, and the first note with the data", () => {
  expect(shown(note("a"), data, stage("Log"), stage("PCA"), note("b"), note("c"))).toEqual([
    "data+a",
    "Log",
    "PCA+b",
    "PCA+c",
  ]);
});

test("the first note stays for a chart of the data, but not for a stage", () => {
  expect(shown(note("a"), data, { kind: "chart", id: "chart" }, stage("Log"))).toEqual([
    "data+a",
    "chart+a",
    "Log",
  ]);
});

test.each([
  "## Fewer columns",
  "## Next, fewer columns\n\nThere are too many.",
  "## Fewer columns\n\nNow we reduce the table.",
  "PCA finds the widest directions. There are two.",
  "Look at the first component:",
  "The chart below has two axes.",
])("%j introduces the stages after it", (text) => {
  expect(shown(data, stage("Log"), note("a", text), stage("PCA"), stage("Clip"))).toEqual([
    "data",
    "Log",
    "PCA+a",
    "Clip+a",
  ]);
});

test.each(["Every mass is below 0.11.", "Now 90% are right.", "Log did more than any other stage."])(
  "%j comments on the stage before it",
  (text) => {
    expect(shown(data, stage("Log"), note("a", text), stage("PCA"))).toEqual(["data", "Log+a", "PCA"]);
  },
);

test("a stage without a note shares one that names it", () => {
  const both = note("a", "Log changed the shape, and Clip the ends.");
  expect(shown(data, stage("Log"), stage("Clip"), both)).toEqual(["data", "Log+a", "Clip+a"]);
});

test("questions are slides, and keep their place among the notes", () => {
  expect(
    shown(data, stage("Log"), question("q"), note("a"), question("p", true), note("b"), stage("PCA")),
  ).toEqual(["data", "Log", "q", "Log+a", "p", "PCA+b"]);
});

test("a note is alone only where there is no result, and an empty one is left out", () => {
  expect(shown(note("a"), note("b"))).toEqual(["a", "b"]);
  expect(shown(data, note("a", " "))).toEqual(["data"]);
});
