import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import { indexToString } from "./index-to-string";

export const indexToStringInSklearn = sklearnForm(indexToString, (step) => {
  const { inputCol, labels: given } = step.run.params;
  const known = given?.length ? given : step.facts(inputCol).categories?.labels;
  return lines(
    !known && step.carried(`the labels of ${quoted(inputCol)}`),
    py`
      names = ${known ?? getColumn(step.run.input, inputCol, "number").categories!.labels!}
      ${step.refuse(py`(df[${inputCol}] <= -1) | (df[${inputCol}] >= len(names))`, "an index has no label")}
      df[${step.output}] = np.trunc(df[${inputCol}]).map(dict(enumerate(names))).astype("str")`,
  );
});
