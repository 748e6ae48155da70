import { expect, test } from "vitest";
import type { Cell, Notebook, QuestionCell } from "../../engine/notebook/schema";
import { hiddenCells } from "./hidden";
import { markOf, progressOf, readingsOf } from "./marking";
import { withAnswersOf } from "./question";

const question = (rest: Partial<QuestionCell>): QuestionCell => ({
  kind: "question",
  id: "q",
  asks: "text",
  text: "?",
  ...rest,
});

test.each<[string, number[]]>([
  ["0,125", [0.125]],
  [" −1,5 ", [-1.5]],
  ["1,875", [1.875, 1875]],
  ["4,201.75", [4201.75]],
  ["4.201,75", [4201.75]],
  ["4 201,75", [4201.75]],
  ["1.000.000", [1e6]],
  ["96.6 %", [96.6]],
  ["2e-3", [0.002]],
  ["1,2,3", []],
  ["1 2", []],
  ["0x10", []],
  ["", []],
])("%j reads as %j", (typed, readings) => {
  expect(readingsOf(typed)).toEqual(readings);
});

test("a number is correct up to the edge of its tolerance", () => {
  const mark = (value: string) =>
    markOf(question({ asks: "number", expected: 0.3, tolerance: 0.1, answer: { value } }));
  expect(["0,4", "0.2", "0.41", "0.19"].map(mark)).toEqual([
    { result: "correct" },
    { result: "correct" },
    { result: "incorrect", feedback: "That is too high." },
    { result: "incorrect", feedback: "That is too low." },
  ]);
});

test("progress is read from the document", () => {
  const choices = [{ text: "a", correct: true }, { text: "b" }];
  const cells = [
    question({ answer: { value: "Because" } }),
    question({ answer: { value: " " } }),
    question({ asks: "choice", choices, answer: { value: "b" } }),
    question({ asks: "goal", answer: { met: true } }),
    question({ asks: "number", expected: 1 }),
  ];
  expect(progressOf({ cells })).toEqual({ total: 5, answered: 3, correct: 1, marked: 3 });
});

test("a prediction hides the next result and whatever would show it", () => {
  const note = (id: string): Cell => ({ kind: "note", id, text: "" });
  const stage = (id: string): Cell => ({ kind: "stage", id, stage: "Log" });
  const chart: Cell = { kind: "chart", id: "chart", columns: [] };
  const hidden = (...cells: Cell[]) => [...hiddenCells(cells).keys()];
  const predict = question({ predict: true });
  expect(hidden(stage("a"), predict, note("b"), stage("c"), question({ id: "d" }), chart)).toEqual([
    "c",
    "chart",
  ]);
  expect(hidden(predict, chart, note("a"), stage("b"))).toEqual(["chart", "a"]);
  expect(hidden({ ...predict, answer: { value: "1" } }, stage("a"))).toEqual([]);
});

test("an earlier state of the notebook takes the present answers", () => {
  const earlier: Notebook = { format: "scalebook", version: 1, cells: [question({})] };
  const now = {
    ...earlier,
    student: "Student A",
    cells: [question({ text: "New", answer: { value: "x" } })],
  };
  expect(withAnswersOf(earlier, now)).toMatchObject({
    student: "Student A",
    cells: [{ text: "?", answer: { value: "x" } }],
  });
  expect(withAnswersOf(now, now)).toBe(now);
});

test("a number may be typed in the digits of any script", () => {
  expect(["٢٣٫٥", "۲۳", "९०", "１９"].flatMap(readingsOf)).toEqual([23.5, 23, 90, 19]);
});
