import { lines, py } from "../../export/python/template";
import { isDelicate, someFeature } from "../../export/sklearn/columns";
import { sklearnForm } from "../../export/sklearn/form";
import { freeName } from "../../table/table";
import { groupBy } from "./group-by";

const METHODS = {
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
  const { params, input, output } = step.run;
  const chosen = (Object.keys(METHODS) as Summary[]).filter((summary) => params[summary]);
  const summaries = [
    ...(params.count ? [py`groups.size().astype(float)`] : []),
    ...params.inputCols.flatMap((name) => {
      const methods = someFeature(input, [name], isDelicate) ? RUNNING_METHODS : METHODS;
      return chosen.map((summary) => py`groups[${name}].${methods[summary]}`);
    }),
  ];
  const names = output.columns.map(({ name }) => name);
  const keys = names.splice(0, names.length - summaries.length);
  for (const name of names) step.state.facts.delete(name);
  // One more key keeps training and test rows apart, or makes a single group of all the rows.
  const part =
    input.isTest || keys.length === 0
      ? freeName({ ...input, columns: [...input.columns, ...output.columns] }, "is_test")
      : undefined;
  const by = part === undefined ? keys : [part, ...keys];
  const code = lines(
    part !== undefined && py`df = df.assign(**{${part}: ${input.isTest ? py`~train[df.index]` : false}})`,
    summaries.length === 0
      ? py`df = df[${by}].drop_duplicates()`
      : py`
        groups = df.groupby(${by}, dropna=False)
        df = pd.DataFrame(${new Map(names.map((name, at) => [name, summaries[at]]))}).reset_index()`,
    py`df = df.sort_values(${by}, na_position="first", ignore_index=True)`,
    part !== undefined && (input.isTest ? py`train = ~df.pop(${part}).to_numpy()` : py`del df[${part}]`),
  );
  return step.rows(code, { reshapes: true });
});
