import { expect, test } from "vitest";
import { cellWithCuts, movedCuts, withAnotherCut } from "./cut-editing";

const cell = {
  kind: "stage" as const,
  id: "s1",
  stage: "Binarizer",
  params: { inputCols: ["a", "b"], threshold: 1 },
};

test("a moved cut is round, and stops short of its neighbours, the ends and the chart's edge", () => {
  expect(movedCuts([1.234, 8], 1, 3.3333, [0, 10])).toEqual([1.234, 3.3]);
  expect(movedCuts([2, 8], 0, 9, [0, 10])).toEqual([7.9, 8]);
  expect(movedCuts([2, 8], 1, Infinity, [0, 10])).toEqual([2, 10]);
  expect(movedCuts([2], 0, -5, [0, 10], [0, 10])).toEqual([0.1]);
  expect(movedCuts([2, 2.01, 2.02], 1, 9, [0, 10])).toEqual([2, 2.01, 2.02]);
});

test("a new cut halves the widest bucket", () => {
  expect(withAnotherCut([2], [0, 10], [-Infinity, Infinity])).toEqual([2, 6]);
});

test("one column's threshold replaces the shared one, and leaves the others", () => {
  const setting = { pins: false, name: "thresholds", list: { values: [1, 1], at: 1 } };
  expect(cellWithCuts(cell, setting, [4])).toEqual({ params: { inputCols: ["a", "b"], thresholds: [1, 4] } });
});
