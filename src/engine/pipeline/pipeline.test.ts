import { describe, expect, test } from "vitest";
import { findStage } from "../stages/registry";
import { unwatchedTask } from "../task";
import { cellsFrom, fit } from "../testing/stages";
import { cellsOf, tableOf } from "../testing/tables";
import { Pipeline } from "./pipeline";
import { chooseColumns, proposeRescue } from "./propose";

const table = tableOf({ a: [1, 2, 5], b: [10, 20, 40], name: ["x", "y", "z"] });
const minMax = (column, params = {}) => ({
  stage: "MinMaxScaler",
  params: { inputCols: [column], ...params },
});

async function outcomesOf(cells, pipeline = new Pipeline()) {
  const outcomes = [];
  for await (const outcome of pipeline.run(table, cells, () => unwatchedTask)) outcomes.push(outcome);
  return outcomes;
}

describe("reuse", () => {
  test("an edit reruns what reads its columns, and nothing else", async () => {
    const pipeline = new Pipeline();
    const first = await outcomesOf(cellsFrom(minMax("a"), minMax("b"), minMax("a_Scaled")), pipeline);
    const second = await outcomesOf(
      cellsFrom(minMax("a", { max: 2 }), minMax("b"), minMax("a_Scaled")),
      pipeline,
    );
    expect(second[1].run.added[0]).toBe(first[1].run.added[0]);
    expect(cellsOf(second[1].run.output, "a_Scaled")).toEqual([0, 0.5, 2]);
    expect(second[2].run.fitted.originalMax).toEqual([2]);
  });

  test("Denormalize follows an edit of its scaler, even on another column", async () => {
    const pipeline = new Pipeline();
    const undo = { stage: "Denormalize", params: { of: "s1", inputCols: ["a"] } };
    await outcomesOf(cellsFrom(minMax("b"), undo), pipeline);
    const [, edited] = await outcomesOf(cellsFrom(minMax("b", { max: 10 }), undo), pipeline);
    expect(cellsOf(edited.run.output, "a_Restored")).toEqual([13, 16, 25]);
  });
});

describe("checks", () => {
  test("a stage moved before its source says which column it lacks", async () => {
    const [moved, source] = await outcomesOf(cellsFrom(minMax("a_Scaled"), minMax("a")));
    expect(moved.problem.message).toMatch(
      /lacks the column “a_Scaled”: MinMaxScaler makes it, but comes later/,
    );
    expect(source.status).toBe("blocked");
  });

  test("a switched-off source is offered back, and earlier cells keep working", async () => {
    const outcomes = await outcomesOf(
      cellsFrom(minMax("b"), { ...minMax("a"), off: true }, minMax("a_Scaled")),
    );
    expect(outcomes.map((outcome) => outcome.status)).toEqual(["done", "off", "failed"]);
    expect(outcomes[2].problem.fixes[0].switchOn).toBe("s2");
  });

  test.each([
    [minMax("name"), /“name” is a text column/],
    [minMax("a", { maximum: 2 }), /no parameter “maximum”/],
    [minMax("a", { max: "big" }), /max .* must be a finite number, not "big"/],
    [minMax("a", { outputCols: ["b"] }), /already a column “b”/],
    [{ stage: "minmaxscaler" }, /Did you mean MinMaxScaler/],
  ])("refuses %j", (draft, message) => expect(fit(table, draft)).rejects.toThrow(message));
});

test("stages fit on the training rows only", async () => {
  const { output } = await fit({ ...table, isTest: Uint8Array.of(0, 0, 1) }, minMax("a"));
  expect(cellsOf(output, "a_Scaled")).toEqual([0, 1, 4]);
});

test("a stage that needs a vector is offered an assembler", async () => {
  const { fix } = await proposeRescue(findStage("VectorToColumns"), "cell", table, new Map(), unwatchedTask);
  expect(fix.insertBefore).toMatchObject([{ stage: "VectorAssembler", params: { inputCols: ["a", "b"] } }]);
  expect(fix.replaceWith.params).toEqual({ inputCol: "features" });
});

test("picking columns switches between Spark's two forms", () => {
  const mixed = tableOf({ a: [1], b: [2], v: [[1, 2]] });
  const choose = (raw, chosen) => chooseColumns(findStage("MinMaxScaler"), raw, chosen, mixed);
  expect(choose({ inputCols: ["a", "b"], outputCols: ["p", "q"] }, ["b"])).toEqual({
    inputCols: ["b"],
    outputCols: ["q"],
  });
  expect(choose({ inputCols: ["a"], max: 2 }, ["a", "v"])).toEqual({ inputCol: "v", max: 2 });
  expect(choose({ inputCol: "v", outputCol: "out" }, ["v", "a"])).toEqual({ inputCols: ["a"] });
});
