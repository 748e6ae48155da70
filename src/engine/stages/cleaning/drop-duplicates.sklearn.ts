import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { comparedNames } from "./cleaning.sklearn";
import { comparedColumns } from "./columns";
import { dropDuplicates } from "./drop-duplicates";

export const dropDuplicatesInSklearn = sklearnForm(dropDuplicates, (step) => {
  const { input, params } = step.run;
  const subset = comparedNames(step);
  const isPlain = comparedColumns(input, params.inputCols).every(
    ({ type }) => type !== "tokens" && type !== "vector",
  );
  if (isPlain && !input.isTest) return step.rows(py`df = ${call("df.drop_duplicates", [], { subset })}`);
  const columns = subset ? py`df[${subset}]` : py`df`;
  const keys = isPlain ? columns : py`${columns}.map(lambda cell: str(plain(cell)))`;
  if (!input.isTest) return step.rows(py`df = df[~${keys}.duplicated()]  # lists compare as text`);
  return step.rows(py`
    order = np.argsort(~np.asarray(train[df.index]), kind="stable")  # a training copy is the one to keep
    is_copy = ${keys}.iloc[order].duplicated().to_numpy()
    df = df.iloc[np.sort(order[~is_copy])]`);
});
