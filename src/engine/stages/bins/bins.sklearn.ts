import { call, py, unless } from "../../export/python/template";
import type { Part } from "../../export/sklearn/parts";
import { functionTransformer, type Step, type TransformerOptions } from "../../export/sklearn/step";
export type BucketStep = Step<{ handleInvalid: string }, unknown>;

/** Rows are skipped last, so that they count towards the splits of the other columns. */
export function buckets(step: BucketStep, options: TransformerOptions): (Part | false)[] {
  const indexer = step.transformer(options);
  for (const name of step.outputs) step.note(name, { indexer });
  return [indexer, step.skipMissing(step.run.params.handleInvalid, step.outputs)];
}

/** With a list of splits for each column. */
export function givenBuckets(step: BucketStep, splits: readonly number[][]): (Part | false)[] {
  const handling = { handle_invalid: unless("error", step.run.params.handleInvalid) };
  return buckets(step, {
    estimator: call("Bucketizer", [step.constant("splits", splits)], handling),
    textbook: splits.map((each) => ({
      estimator: functionTransformer(py`np.digitize`, { bins: each.slice(1, -1) }),
    })),
  });
}
