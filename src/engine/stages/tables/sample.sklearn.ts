import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { sample } from "./sample";

export const sampleInSklearn = sklearnForm(sample, (step) => {
  const { by, fraction, count, seed } = step.run.params;
  const parts = step.run.input.isTest ? py`train[df.index]` : py`np.zeros(len(df))`;
  const size = by === "count" ? { count } : { fraction };
  return step.rows(py`df = df[${call("is_drawn", [parts], { seed, ...size })}]`);
});
