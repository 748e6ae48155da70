import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { droppedOn, labelledTable, vectors } from "../../testing/models";
import { expectClose, fit, lastPicture } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";
import { assemblableFeatures } from "../core/suggestions";

const model = (params = {}) => ({ stage: "LinearRegression", params: { labelCol: "y", ...params } });
// y = 1 + 2x in the labelled training rows.
const LINE = labelledTable({ features: vectors(0, 1, 2, 3, 4, 5), y: [1, 3, null, 7, 12, 7] }, 2);

test("it learns only from labelled training rows, and predicts every row", async () => {
  const { output, last, apply } = await fit(LINE, model());
  expectClose(cellsOf(output, "prediction"), [1, 3, 5, 7, 9, 11]);
  expect(last.notices[0].message).toContain("1 training row has no “y” (row 3)");
  expectClose(cellsOf(await apply(tableOf({ features: vectors(10) })), "prediction"), [21]);
  await expect(apply(tableOf({ features: [[1, 2]] }))).rejects.toThrow(
    /fitted on 1 feature, but “features” has 2/,
  );
  expect(explainValue(last, last.stage.example(last))).toMatchObject({ working: "1 + 2 × 4", result: "9" });
});

test("test rows are scored apart, beside guessing the training mean", async () => {
  const { parts, guess, testRows } = await lastPicture(await fit(LINE, model()));
  expectClose(
    [
      guess,
      parts[0].scores.meanAbsoluteError,
      parts[1].scores.meanAbsoluteError,
      parts[1].guessing.meanAbsoluteError,
    ],
    [11 / 3, 0, 3.5, 9.5 - 11 / 3],
  );
  expect(testRows).toBe("scored");
  const unlabelled = labelledTable({ features: vectors(0, 1, 2), y: [1, 3, null] }, 1);
  expect((await lastPicture(await fit(unlabelled, model()))).testRows).toBe("unlabelled");
});

test.each([
  ["in place", { replace: true }, ["y", "y", "y"]],
  ["into new columns", {}, ["y", "y_Log", "y_Log_Scaled"]],
])("a target that was logged and scaled %s is denormalized", async (_, replace, [raw, logged, labelCol]) => {
  const y = [0, 1, 2, 3].map(Math.exp);
  const table = labelledTable(
    { features: vectors(0, 1, 2, 3), other: [5, 1, 9, 2], y: y.with(3, y[3] + 10) },
    1,
  );
  const stages = [
    { stage: "Log", params: { inputCols: [raw], ...replace } },
    { stage: "StandardScaler", params: { inputCols: ["other", logged], withMean: true, ...replace } },
    model({ labelCol }),
  ];
  const { parts, rescaled, target } = await lastPicture(await fit(table, ...stages));
  expect([target, rescaled.by]).toEqual(["y", ["Log", "StandardScaler"]]);
  expectClose(parts[1].scores.rootMeanSquaredError, 10, 1e-9);
  const { output, runs, apply } = await fit(table, ...stages, ...rescaled.undo);
  const unlabelled = await apply(tableOf({ features: vectors(4), other: [1] }));
  expectClose(cellsOf(unlabelled, "prediction_Restored"), [Math.exp(4)], 1e-9);
  expect(unlabelled.columns.filter(({ name }) => name.startsWith("y"))).toEqual([]);
  expectClose(cellsOf(output, "prediction_Restored"), y, 1e-9);
  expect(runs.slice(3).flatMap((run) => run.notices)).toEqual([]);
  expect(
    assemblableFeatures(output)
      .map(({ name }) => name)
      .join(),
  ).not.toContain("prediction");
});

test("a target that was scaled within groups is restored within them", async () => {
  const table = labelledTable({
    features: vectors(0, 1, 0, 1),
    g: ["a", "a", "b", "b"],
    y: [1, 3, 100, 200],
  });
  const scaler = { stage: "MinMaxScaler", params: { inputCols: ["y"], groupCols: ["g"], replace: true } };
  const { parts } = await lastPicture(await fit(table, scaler, model()));
  expectClose(
    parts[0].points.map((point) => point.predicted),
    [1, 3, 100, 200],
    1e-9,
  );
});

test("with no target, the column that it predicts is kept out of the features", async () => {
  const table = tableOf({ a: [1.5, 2.5, 4.5], b: [3.5, 1.5, 0.5] });
  const [assembler, dropped] = await droppedOn(table, "LinearRegression");
  expect([assembler.params.inputCols, dropped.params.labelCol]).toEqual([["a"], "b"]);
  const leaking = await fit(
    table,
    { stage: "VectorAssembler", params: { inputCols: ["a", "b"] } },
    model({ labelCol: "b" }),
  );
  expect(leaking.last.notices[0].message).toContain("data leakage");
});

test("L1, a missing feature and a target with no values are refused", async () => {
  await expect(fit(LINE, model({ regParam: 1, elasticNetParam: 0.5 }))).rejects.toThrow(
    /L1 penalty .* not supported/,
  );
  await expect(fit(tableOf({ features: [[1], [null]], y: [1, 2] }), model())).rejects.toThrow(
    /missing .* row 2/,
  );
  await expect(fit(tableOf({ features: vectors(1), y: [null] }), model())).rejects.toThrow(
    /No training row has/,
  );
});
