import { float, type PythonCode } from "../../export/python/literals";
import { call, py, unless } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { targetEncoder } from "./target-encoder";
import { ALL_ROWS, encodingsOf } from "./target-stats";

export const targetEncoderInSklearn = sklearnForm(targetEncoder, (step) => {
  const { params, fitted, pinned } = step.run;
  const { smoothing, handleInvalid, labelCol } = params;
  const encodings = (): PythonCode[] =>
    fitted.stats.map((stats) => {
      const known = new Map(
        [...encodingsOf(stats, params)].map(([key, value]) => [key, float(value.encoded)]),
      );
      const overall = known.get(ALL_ROWS)!;
      known.delete(ALL_ROWS);
      return py`(${known}, ${overall})`;
    });
  const indexer = step.transformer({
    estimator: call("MeanTargetEncoder", [], {
      smoothing: pinned ? undefined : unless(0, smoothing),
      handle_invalid: unless("error", handleInvalid),
      encodings: pinned ? step.constant("encodings", encodings()) : undefined,
    }),
    target: pinned ? undefined : labelCol,
    perColumn: !pinned,
    textbook: pinned
      ? undefined
      : {
          estimator: call("TargetEncoder", [], { target_type: "continuous", smooth: float(smoothing) }),
          differs: "TargetEncoder cross-fits, so the steps after it learn from slightly other values.",
          absorbs: "StringIndexer",
        },
  });
  for (const name of step.outputs) step.note(name, { indexer });
  return [indexer, step.skipMissing(handleInvalid, step.outputs)];
});
