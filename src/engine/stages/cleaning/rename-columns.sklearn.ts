import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { quotedList } from "../../wording";
import { present } from "./cleaning.sklearn";
import { renameColumns } from "./rename-columns";

export const renameColumnsInSklearn = sklearnForm(renameColumns, (step) => {
  const { inputCols, outputCols = inputCols } = step.run.params;
  const renamed = new Map(present(step).map((name) => [name, outputCols[inputCols.indexOf(name)]]));
  const facts = inputCols.map((name) => step.facts(name));
  outputCols.forEach((name, at) => step.state.facts.set(name, facts[at]));
  const absent = outputCols.filter((_, at) => facts[at].absent);
  return lines(
    absent.length > 0 &&
      step.state.caveats.warn(`The output also lacks ${quotedList(absent)}, renamed from what was left out.`),
    py`df = df.rename(columns=${renamed})`,
  );
});
