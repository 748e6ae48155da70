import { toPandas } from "../../expressions/print-pandas";
import { readStatement } from "../../expressions/statement";
import { py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { sqlTransformer } from "./sql-transformer";

export const sqlTransformerInSklearn = sklearnForm(sqlTransformer, (step) => {
  const { input, params } = step.run;
  const { selected, filter, startsWithAll } = readStatement(params.statement, { fields: input.columns });
  const made = new Map(
    selected.flatMap((item) => {
      if ("expression" in item) return [[item.name, toPandas(item.expression)] as const];
      return item.name === item.copies ? [] : [[item.name, py`df[${item.copies}]`] as const];
    }),
  );
  for (const item of selected)
    step.state.facts.set(item.name, "copies" in item ? step.facts(item.copies) : {});
  return [
    filter && step.rows(py`df = df[(${toPandas(filter.expression)}).fillna(False)]`),
    // All new columns are worked out before any is stored, since one may take the name of another's input.
    made.size > 0 && step.function(py`df = df.assign(**${made})`),
    !startsWithAll &&
      step.function(py`df = df.filter(${selected.map(({ name }) => name)})`, { renames: new Map() }),
  ];
});
