import { trainingTable } from "../pipeline/training";
import { associationWith } from "../summaries/overview/association";
import type { Column, NumberColumn } from "../table/column";
import { correlation } from "../table/moments";
import { targetOf } from "../table/roles";
import { firstRows } from "../table/rows";
import { missingCount } from "../table/statistics";
import type { Table } from "../table/table";
import { quoted, quotedList } from "../wording";

/** Features that predict the target so well that they are probably not known until the target is. */
export interface Leak {
  columns: string[];
  message: string;
}

/** With fewer rows, a perfect relation can be chance. */
const FEWEST_ROWS = 50;
const MOST_ROWS = 20_000;
const NEARLY_PERFECT = 0.985;
const MOST_PAIRED = 12;

/** Two columns of which the target is a weighted sum, by the R² of a regression on two variables. */
function exactPair(features: readonly NumberColumn[], target: NumberColumn): NumberColumn[] | undefined {
  const ranked = features
    .map((column) => ({ column, r: correlation(column.values, target.values) }))
    .filter(({ r }) => Number.isFinite(r))
    .sort((a, b) => Math.abs(b.r) - Math.abs(a.r))
    .slice(0, MOST_PAIRED);
  for (const [at, a] of ranked.entries())
    for (const b of ranked.slice(at + 1)) {
      const between = correlation(a.column.values, b.column.values);
      const explained = (a.r ** 2 + b.r ** 2 - 2 * a.r * b.r * between) / (1 - between ** 2);
      if (Math.abs(between) < 0.9999 && explained > 0.9999) return [a.column, b.column];
    }
  return undefined;
}

export function findLeak(table: Table, features: readonly Column[]): Leak | undefined {
  const whole = targetOf(table);
  if (!whole) return undefined;
  const plain = features.filter(
    (column) => column !== whole && column.type !== "vector" && column.type !== "tokens",
  );
  const sample = firstRows(trainingTable(table, [whole, ...plain]), MOST_ROWS);
  const [target, ...columns] = sample.columns;
  const known = columns.filter((column) => sample.rowCount - missingCount(column) >= FEWEST_ROWS);
  const relate = associationWith(target);
  const single = known.filter((column) => Math.abs(relate(column)?.value ?? 0) >= NEARLY_PERFECT);
  const complete = known.filter(
    (column): column is NumberColumn => column.type === "number" && missingCount(column) === 0,
  );
  const leaking =
    single.length > 0 || target.type !== "number" ? single : (exactPair(complete, target) ?? []);
  if (leaking.length === 0) return undefined;
  const names = leaking.map(({ name }) => name);
  const claim =
    single.length > 0
      ? `${names.length > 1 ? "each predict" : "predicts"} ${quoted(target.name)} almost perfectly`
      : `together give ${quoted(target.name)} exactly`;
  const they = names.length > 1 ? "they are" : "it is";
  return {
    columns: names,
    message: `${quotedList(names, 3)} ${claim}. If ${they} not known before the target is, this is data leakage.`,
  };
}
