import { float } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { pairsOf } from "../../export/sklearn/columns";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { targetEncoder } from "./target-encoder";
import { ALL_ROWS, encodingsOf } from "./target-stats";

export const targetEncoderInSklearn = sklearnForm(targetEncoder, (step) => {
  const { params, fitted, pinned } = step.run;
  const keeps = params.handleInvalid === "keep";
  const pairs = pairsOf(step);
  const encoded = pairs.map(({ input, output }, at) => {
    const means = step.variable("means");
    const known = new Map(
      [...encodingsOf(fitted.stats[at], params)].map(([key, value]) => [key, float(value.encoded)]),
    );
    const overall = known.get(ALL_ROWS)!;
    known.delete(ALL_ROWS);
    const fit = pinned
      ? py`${means}, overall = pd.Series(${known}), ${overall}`
      : py`
        groups = target.groupby(category)
        weight, overall = groups.size() / (groups.size() + ${params.smoothing}), target.mean()
        ${means} = weight * groups.mean() + (1 - weight) * overall`;
    step.note(output, { categories: { count: py`len({*${means}, ${pinned ? overall : py`overall`}})` } });
    return py`
      category = df[${input}].mask(df[${input}] < 0, -2).fillna(-1)  # missing is a category of its own
      ${fit}
      df[${output}] = category.map(${means})${keeps ? py`.fillna(overall)` : py``}`;
  });
  return lines(
    pinned
      ? PINNED
      : py`
        # Not scikit-learn's TargetEncoder: it cross-fits, so a training row would get another value.
        target = ${step.training(py`df[${params.labelCol}]`)}.dropna()`,
    ...encoded,
    step.handleMissing(
      params.handleInvalid,
      pairs.map(({ output }) => output),
      "a category is unseen",
    ),
  );
});
