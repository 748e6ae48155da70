import { expect, test } from "vitest";
import { suggestParams } from "../pipeline/propose";
import { STAGES } from "../stages/registry";
import { digestChart } from "../summaries/charts/chart";
import { digestStage } from "../summaries/stage-picture";
import { unwatchedTask } from "../task";
import { fit } from "../testing/stages";
import { tableOf } from "../testing/tables";
import { cellAt } from "./cells";
import { getColumn } from "./table";

const SIZE = 2_000_000_000;
const row = (slot, value, size = SIZE) => ({ size, indices: [slot], values: [value] });
const tableWith = (size) =>
  tableOf({ label: [1, 0, 1], features: [row(size - 1, 3, size), row(0, 2, size), row(1, 1, size)] });
const [WIDE, NARROW] = [tableWith(SIZE), tableWith(3)];

const takingVectors = STAGES.flatMap((stage) => {
  const params = suggestParams(stage, NARROW, new Map());
  const isTaken = [params?.inputCol, params?.featuresCol].includes("features");
  return isTaken && stage.maxSlots !== Infinity ? [{ stage: stage.id, params }] : [];
});

test.each(takingVectors)("$stage refuses a vector that is too wide", async (draft) => {
  await expect(fit(WIDE, draft)).rejects.toThrow("2,000,000,000 slots");
});

test("the stages that are tried include scalers, PCA and selectors", () => {
  expect(takingVectors.map(({ stage }) => stage)).toEqual(
    expect.arrayContaining(["StandardScaler", "PCA", "VarianceThresholdSelector"]),
  );
});

test("no stage that would refuse it is suggested for it", () => {
  for (const stage of STAGES.filter(({ maxSlots }) => maxSlots !== Infinity)) {
    const params = suggestParams(stage, WIDE, new Map());
    expect([params?.inputCol, params?.featuresCol, params?.inputCols].flat()).not.toContain("features");
  }
});

test.each([
  ["Normalizer", { inputCol: "features" }, row(SIZE - 1, 1)],
  ["Binarizer", { inputCol: "features", threshold: 2 }, row(SIZE - 1, 1)],
  ["VectorSlicer", { inputCol: "features", indices: [0, SIZE - 1] }, row(1, 3, 2)],
  ["VectorAssembler", { inputCols: ["features"] }, row(SIZE - 1, 3)],
])("%s takes any width", async (stage, params, first) => {
  const { output } = await fit(WIDE, { stage, params: { ...params, outputCol: "out" } });
  expect(cellAt(getColumn(output, "out"), 0)).toEqual(first);
});

test("vectors cannot be assembled past the last slot that has a number", async () => {
  const table = tableOf({ a: [row(0, 1)], b: [row(0, 1)] });
  await expect(
    fit(table, { stage: "VectorAssembler", params: { inputCols: ["a", "b"], outputCol: "out" } }),
  ).rejects.toThrow("4,000,000,000 slots");
});

test("charts and pictures use only the slots that hold values", async () => {
  const chart = digestChart([{ title: "All", table: WIDE, columns: ["features"] }], undefined);
  expect(JSON.stringify(chart)).toContain(`features[${SIZE - 1}]`);
  const { last } = await fit(WIDE, { stage: "MinHashLSH", params: { inputCol: "features" } });
  expect((await digestStage(last, {}, undefined, unwatchedTask)).picture.kind).toBe("neighbours");
});
