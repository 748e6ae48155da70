import { call, py } from "../python/template";
import type { Lowering } from "./lowering";
import { select, THIS } from "./sql";

/** The step after a stage with `replace`, which moves each result from its working name into its input's place. */
export function addReplacement(cell: Lowering): void {
  const { names, plan } = cell;
  if (plan.replacements.length === 0) return;
  cell.useWholeTable();
  const wanted = `${cell.steps.at(-1)?.variable ?? cell.id}_in_place`;
  if (cell.isSnippet) {
    cell.notice("info", "|> needs Spark 4. On Spark 3.5, list the columns in a SELECT.");
    const settings = plan.replacements.map(
      ({ name, working }) => `${names.sql(name)} = ${names.sql(working)}`,
    );
    const dropped = plan.replacements.map(({ working }) => names.sql(working));
    const gap = settings.length > 2 ? "\n  " : " ";
    const statement = [`FROM ${THIS}`, `SET ${settings.join(`,${gap}`)}`, `DROP ${dropped.join(`,${gap}`)}`];
    return cell.addSql(statement.join(settings.length > 1 ? "\n|> " : " |> "), wanted);
  }
  if (cell.isCode) {
    const moves = new Map(
      plan.replacements.map(({ name, working }) => [names.plain(name), names.plain(working)]),
    );
    return cell.addFunction(call("replace_columns", [py`df`, moves]), wanted);
  }
  const results = new Map(plan.replacements.map(({ name, working }) => [name, working]));
  const workingNames = new Set(results.values());
  const items = cell
    .columnNames("output")
    .filter((name) => !workingNames.has(name))
    .map((name) =>
      results.has(name) ? `${names.sql(results.get(name)!)} AS ${names.sql(name)}` : names.sql(name),
    );
  cell.replaceTable();
  cell.addSql(select(items));
}
