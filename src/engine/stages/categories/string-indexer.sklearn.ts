import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { pairsOf } from "../../export/sklearn/columns";
import { PINNED } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { UNKNOWN_LABEL } from "./indices";
import { stringIndexer } from "./string-indexer";

function orderedLabels(text: PythonCode, order: string): PythonCode {
  if (order === "alphabetAsc") return py`sorted(set(${text}.dropna()))`;
  if (order === "alphabetDesc") return py`sorted(set(${text}.dropna()), reverse=True)`;
  return order === "frequencyAsc" ? py`by_frequency(${text}, ascending=True)` : py`by_frequency(${text})`;
}

export const stringIndexerInSklearn = sklearnForm(stringIndexer, (step) => {
  const { params, fitted, pinned, input: table } = step.run;
  const keeps = params.handleInvalid === "keep";
  const pairs = pairsOf(step);
  const indexed = pairs.map(({ input, output }, at) => {
    const labels = step.variable("labels");
    const { type } = getColumn(table, input);
    const text = type === "text" ? py`df[${input}]` : py`text`;
    const count = keeps ? py`len(${labels}) + 1` : py`len(${labels})`;
    step.note(output, {
      categories: {
        count,
        labels: keeps ? py`[*${labels}, ${UNKNOWN_LABEL}]` : labels,
        holdsOnlyThese: true,
      },
    });
    return lines(
      type === "number" && py`text = df[${input}].map(java_text, na_action="ignore")`,
      type === "boolean" && py`text = df[${input}].map({True: "true", False: "false"})`,
      py`${labels} = ${pinned ? fitted.labelsArray[at] : orderedLabels(step.training(text), params.stringOrderType)}`,
      py`df[${output}] = index_in(${labels}, ${text})${keeps ? py`.fillna(len(${labels}))` : py``}`,
    );
  });
  const outputs = pairs.map(({ output }) => output);
  return lines(
    pinned && PINNED,
    ...indexed,
    step.handleMissing(params.handleInvalid, outputs, "a label is missing or unseen"),
  );
});
