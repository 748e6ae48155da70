import { py } from "../../export/python/template";
import { isDelicate, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { groupBy } from "./group-by";
import { groupedRows } from "./group-keys.sklearn";

const METHODS = {
  sum: py`sum(min_count=1)`,
  mean: py`mean()`,
  deviation: py`std()`,
  variance: py`var()`,
  median: py`median()`,
  min: py`min()`,
  max: py`max()`,
};

const RUNNING_METHODS = {
  ...METHODS,
  deviation: py`agg(running_variance) ** 0.5`,
  variance: py`agg(running_variance)`,
};

type Summary = keyof typeof METHODS;

export const groupByInSklearn = sklearnForm(groupBy, (step) => {
  const { params, input } = step.run;
  const chosen = (Object.keys(METHODS) as Summary[]).filter((summary) => params[summary]);
  const summaries = [
    ...(params.count ? [py`groups.size().astype(float)`] : []),
    ...params.inputCols.flatMap((name) => {
      const methods = someFeature(input, [name], isDelicate) ? RUNNING_METHODS : METHODS;
      return chosen.map((summary) => py`groups[${name}].${methods[summary]}`);
    }),
    ...params.distinctCols.map((name) => py`groups[${name}].nunique().astype(float)`),
  ];
  return groupedRows(step, summaries.length, (by, names) =>
    summaries.length === 0
      ? py`df = df[${by}].drop_duplicates()`
      : py`
        groups = df.groupby(${by}, dropna=False)
        df = pd.DataFrame(${new Map(names.map((name, at) => [name, summaries[at]]))}).reset_index()`,
  );
});
