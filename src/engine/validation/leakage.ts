import { lineageOf } from "../pipeline/makers";
import { findLeak } from "../preparation/leakage";
import type { Notice } from "../problems";
import { finalFeatures, partsOf } from "../result/final-features";
import { holdsTarget } from "../result/readiness";
import { currentFeatures } from "../stages/core/suggestions";
import { quotedList } from "../wording";
import type { Study } from "./study";

/** Folds do not protect against a feature that gives the target away, so the scores need a warning. */
export function leakageOf({ table, runs }: Study): Notice[] {
  const output = runs.at(-1)?.output ?? table;
  const parts = finalFeatures({ output, runs: [...runs] }).flatMap((column) => partsOf({ column, runs }));
  const made = parts.filter((part) => holdsTarget(part, output)).map(({ column }) => column);
  const others = parts
    .map(({ column }) => column)
    .filter((column) => output.columns.includes(column) && !made.includes(column));
  // A stage goes on reading a column whose role has changed since.
  const sources = new Set(parts.flatMap((part) => lineageOf(part.runs, part.column.name).raw));
  const raw = new Set([...currentFeatures(table), ...table.columns.filter(({ name }) => sources.has(name))]);
  const leak = findLeak(table, [...raw]) ?? (runs.length > 0 ? findLeak(output, others) : undefined);
  const messages = [
    made.length > 0 &&
      `${quotedList(
        made.map(({ name }) => name),
        3,
      )} ${made.length > 1 ? "are" : "is"} made from the target. That gives a model its answer (data leakage), so your pipeline's scores are too good.`,
    leak?.message,
  ];
  return messages.flatMap((message) => (message ? [{ level: "warning", message }] : []));
}
