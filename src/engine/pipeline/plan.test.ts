import { expect, test } from "vitest";
import { schemaOf } from "../table/schema";
import { cellsFrom, fit } from "../testing/stages";
import { tableOf } from "../testing/tables";
import { checkPipeline } from "./check";
import { loadAllStages } from "./plan";

const table = tableOf({ features: [[0], [1], [2], [3]], label: [0, 1, 0, 1] });
const model = (params) => ({ stage: "LogisticRegression", params });

test("a second model is offered free names for all its columns", async () => {
  const first = model({ regParam: 1 });
  const { fixes } = await fit(table, first, first).catch((error) => error);
  const { last } = await fit(table, first, model({ regParam: 1, ...fixes[0].params }));
  expect(last.added.map(({ name }) => name)).toEqual(["probability_2", "prediction_2"]);
});

test("a model with no settings yet waits for its columns instead", async () => {
  await loadAllStages();
  const [, second] = checkPipeline(schemaOf(table), cellsFrom(model({}), { stage: "KMeans", params: {} }));
  expect(second.problem?.aboutColumns).toBe(true);
});
