import { expect, test } from "vitest";
import { schemaOf } from "../table/schema";
import { cellsFrom } from "../testing/stages";
import { tableOf } from "../testing/tables";
import { checkPipeline } from "./check";

const schema = schemaOf(tableOf({ a: [1, 2] }));
const assembler = { stage: "VectorAssembler", params: { inputCols: ["gone"], outputCol: "features" } };
const scaler = { stage: "StandardScaler", params: { inputCol: "features", outputCol: "scaled" } };
const pca = { stage: "PCA", params: { inputCol: "scaled", k: 1 } };

test("only the cell that lacks a column is blamed, not those that read its output", () => {
  const lacking = (...drafts) =>
    checkPipeline(schema, cellsFrom(...drafts)).map(
      ({ problem }) => problem && (problem.lacks ?? problem.message),
    );
  expect(lacking(assembler, scaler, pca)).toEqual(["gone", undefined, undefined]);
  expect(lacking(scaler, pca)).toEqual(["features", undefined]);
});

test("a waiting cell is still offered the column that the failing one will make", () => {
  const [, waiting] = checkPipeline(schema, cellsFrom(assembler, scaler));
  expect(waiting.input.fields.at(-1)).toMatchObject({ name: "features", type: "vector" });
});
