import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { getColumn } from "../../table/table";
import { featureHasher } from "./feature-hasher";
import { storeCounts } from "./text.sklearn";

export const featureHasherInSklearn = sklearnForm(featureHasher, (step) => {
  const { inputCols, numFeatures, categoricalCols } = step.run.params;
  const terms = inputCols.map((name) => {
    const { type } = getColumn(step.run.input, name);
    const text = type === "text" ? py`x` : type === "boolean" ? py`str(x).lower()` : py`java_text(x)`;
    const term =
      type === "number" && !categoricalCols?.includes(name)
        ? py`(${name}, x)`
        : py`(${`${name}=`} + ${text}, 1)`;
    return py`[None if pd.isna(x) else ${term} for x in df[${name}]]`;
  });
  return storeCounts(
    step,
    py`
    terms = ${terms}
    X = hashed([filter(None, row) for row in zip(*terms)], ${numFeatures})`,
  );
});
