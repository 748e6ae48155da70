import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { notedLabels } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import { indexToString } from "./index-to-string";

export const indexToStringInSklearn = sklearnForm(indexToString, (step) => {
  const { inputCol, labels: given } = step.run.params;
  const known = given?.length ? step.constant("labels", given) : notedLabels(step, inputCol);
  const carried = (): PythonCode =>
    step.constant("labels", getColumn(step.run.input, inputCol, "number").categories!.labels!);
  const code = lines(
    !known && step.carried(`the labels of ${quoted(inputCol)}`),
    py`labels = ${known ?? carried()}`,
    step.refuse(py`(df[${inputCol}] <= -1) | (df[${inputCol}] >= len(labels))`, "an index has no label"),
    py`df[${step.output}] = np.trunc(df[${inputCol}]).map(dict(enumerate(labels))).astype("str")`,
  );
  return step.function(code);
});
