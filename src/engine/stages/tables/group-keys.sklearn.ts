import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import type { RowsPart } from "../../export/sklearn/parts";
import type { Step } from "../../export/sklearn/step";
import { freeName } from "../../table/table";

/** One row for each group, in the notebook's order. `summarize` assigns `df` the keys `by` and the summaries `names`. */
export function groupedRows(
  step: Step<unknown, unknown>,
  summaryCount: number,
  summarize: (by: string[], names: string[]) => PythonCode,
): RowsPart {
  const { input, output } = step.run;
  const names = output.columns.map(({ name }) => name);
  const keys = names.splice(0, names.length - summaryCount);
  for (const name of names) step.state.facts.delete(name);
  // One more key keeps training and test rows apart, or makes a single group of all the rows.
  const part =
    input.isTest || keys.length === 0
      ? freeName({ ...input, columns: [...input.columns, ...output.columns] }, "is_test")
      : undefined;
  const by = part === undefined ? keys : [part, ...keys];
  const code = lines(
    part !== undefined && py`df = df.assign(**{${part}: ${input.isTest ? py`~train[df.index]` : false}})`,
    summarize(by, names),
    py`df = df.sort_values(${by}, na_position="first", ignore_index=True)`,
    part !== undefined && (input.isTest ? py`train = ~df.pop(${part}).to_numpy()` : py`del df[${part}]`),
  );
  return step.rows(code, { reshapes: true });
}
