import { call, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { sort } from "./sort";

export const sortInSklearn = sklearnForm(sort, (step) => {
  const { by } = step.run.params;
  if (by.length === 0) return [];
  const ascending = by.map(({ order }) => order === "ascending");
  const settings = { ascending: ascending.includes(false) ? ascending : undefined, kind: "stable" };
  return step.rows(py`df = ${call("df.sort_values", [by.map(({ column }) => column)], settings)}`);
});
