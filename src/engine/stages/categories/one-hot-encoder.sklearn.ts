import { call, lines, py } from "../../export/python/template";
import { categoryCount, pairsOf } from "../../export/sklearn/columns";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { oneHotEncoder } from "./one-hot-encoder";

export const oneHotEncoderInSklearn = sklearnForm(oneHotEncoder, (step) => {
  const { params, fitted, pinned } = step.run;
  const keeps = params.handleInvalid === "keep";
  const size = [py`count - 1`, py`count`, py`count + 1`][1 + Number(keeps) - Number(params.dropLast)];
  const encoded = pairsOf(step).map(({ input, output }, at) => {
    const column = py`df[${input}]`;
    const [count, caveat] = pinned ? [py`${fitted.categorySizes[at]}`] : categoryCount(step, input);
    const isSound = !pinned && step.facts(input).categories?.holdsOnlyThese;
    const unseen = py`(${column} < 0) | (${column} >= count)`;
    const encoder = call("OneHotEncoder", [], {
      categories: [py`np.arange(${size})`],
      handle_unknown: "ignore",
      sparse_output: step.staysSparse(output) ? undefined : false,
    });
    const index = py`np.trunc(${keeps ? py`${column}.mask(${unseen}, count)` : column}).fillna(-1)`;
    step.note(output, { learnedSlots: !pinned });
    return lines(
      caveat,
      py`count = ${count ?? py`int(${step.training(column)}.max()) + 1`}`,
      !isSound && !keeps && step.refuse(unseen, "an index is outside the categories"),
      py`encoder = ${encoder}`,
      !isSound && py`index = ${index}`,
      step.store([output], py`encoder.fit_transform(${isSound ? py`df[[${input}]]` : py`index.to_frame()`})`),
      !isSound && py`df[${output}] = df[${output}].where(${column}.notna(), None)`,
    );
  });
  return lines(
    pinned && PINNED,
    params.dropLast && py`# As in Spark, the last category gets no slot: it is the row of zeros.`,
    ...encoded,
  );
});
