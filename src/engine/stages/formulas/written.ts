import type { Span } from "../../expressions/mistake";
import { writtenName } from "../../expressions/names";
import type { Mention } from "../../expressions/read";
import { type Column, isMissing } from "../../table/column";
import { columnsWithRole } from "../../table/roles";
import { statisticsOf } from "../../table/statistics";
import { getColumn, type Table } from "../../table/table";
import { measurementColumns, candidateColumns } from "../core/suggestions";
import { operand, shorten } from "../../wording";
import { cellInWords } from "./recipe";

const MOST_ADDED = 20;

const inFormula = ({ name }: Column): string => writtenName(name);

/** A first formula that has a result on this table, with a name for it. */
export function firstFormula(table: Table): { expression: string; name: string } | undefined {
  // A few features are all used, as when they are the ones picked in the overview.
  const numbers = candidateColumns(table, "number");
  if (numbers.length > 1 && numbers.length <= MOST_ADDED && columnsWithRole(table, "ignored").length > 0)
    return { expression: numbers.map(inFormula).join(" + "), name: "total" };
  const measured = measurementColumns(table);
  const divisor = measured.find(({ values }) => statisticsOf(values).min > 0);
  const [first, second] = measured.filter((column) => column !== divisor).map(inFormula);
  if (first && divisor) return { expression: `${first} / ${inFormula(divisor)}`, name: "ratio" };
  if (second) return { expression: `${first} + ${second}`, name: "total" };
  if (measured[0]) return { expression: `pow(${inFormula(measured[0])}, 2)`, name: "squared" };
  const [other] = candidateColumns(table, "text", "date", "boolean");
  if (other?.type === "date") return { expression: `year(${inFormula(other)})`, name: "year" };
  if (other?.type === "text") return { expression: `length(${inFormula(other)})`, name: "length" };
  return other && { expression: `NOT ${inFormula(other)}`, name: "opposite" };
}

/** A stretch of a formula with one row's values in place of the columns' names. */
export function withValues(
  source: string,
  { from, to }: Span,
  mentions: readonly Mention[],
  table: Table,
  row: number,
): string {
  let [text, end] = ["", from];
  for (const mention of mentions
    .filter((one) => one.from >= from && one.to <= to)
    .toSorted((a, b) => a.from - b.from)) {
    const column = getColumn(table, mention.name);
    const value =
      column.type === "number" && !isMissing(column, row)
        ? operand(column.values[row], 6)
        : cellInWords(column, row);
    text += source.slice(end, mention.from) + value;
    end = mention.to;
  }
  return shorten((text + source.slice(end, to)).trim().replaceAll(/\s*\n\s*/g, " "), 400);
}
