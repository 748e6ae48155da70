import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { comparedNames } from "./cleaning.sklearn";
import { comparedColumns } from "./columns";
import { dropDuplicates } from "./drop-duplicates";

export const dropDuplicatesInSklearn = sklearnForm(dropDuplicates, (step) => {
  const { input, params } = step.run;
  const subset = comparedNames(step);
  if (comparedColumns(input, params.inputCols).every(({ type }) => type !== "tokens" && type !== "vector"))
    return step.rows(py`df = ${call("df.drop_duplicates", [], { subset })}`);
  return step.rows(
    py`df = df[~${subset ? py`df[${subset}]` : py`df`}.map(lambda cell: str(plain(cell))).duplicated()]  # lists compare as text`,
  );
});
