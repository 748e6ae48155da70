import { lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { quotedList } from "../../wording";
import { present } from "./columns.sklearn";
import { renameColumns } from "./rename-columns";

export const renameColumnsInSklearn = sklearnForm(renameColumns, (step) => {
  const { inputCols, outputCols = inputCols } = step.run.params;
  const renamed = new Map(present(step).map((name) => [name, outputCols[inputCols.indexOf(name)]]));
  const facts = inputCols.map((name) => step.facts(name));
  outputCols.forEach((name, at) => step.state.facts.set(name, facts[at]));
  const absent = outputCols.filter((_, at) => facts[at].absent);
  const hasNotes = inputCols.some((name, at) => facts[at].indexer || step.isVector(name));
  const warning =
    absent.length > 0 &&
    step.state.caveats.warn(`The output also lacks ${quotedList(absent)}, renamed from what was left out.`);
  const plain = py`df = df.rename(columns=${renamed})`;
  const withNotes = py`
    names = ${renamed}
    df = df.rename(columns=names)
    df.attrs = {names.get(name, name): note for name, note in df.attrs.items()}`;
  return step.function(lines(warning, hasNotes ? withNotes : plain), {
    renames: renamed,
    textbook: { code: plain },
  });
});
