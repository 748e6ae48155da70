import { millisecondsPerUnit } from "../data/guess-roles";
import type { Column } from "../table/column";
import { usedCodeCount } from "../table/distinct";
import { kindOf } from "../table/kinds";
import { roleOf } from "../table/roles";
import { missingCount } from "../table/statistics";
import type { Table } from "../table/table";
import { countOf, formatDate, formatNumber } from "../wording";
import { finiteRange } from "./distribution";
import { colourOf, numberSeries } from "./series";
import { type Sketch, sketchOf } from "./sketch";

/** A column at a glance, for the grid, the overview and a column's history. */
export interface ColumnHeading {
  missing: number;
  sketch: Sketch;
  colour?: number;
  /** Its range, or how many values it has. */
  caption: string;
}

const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });

/** With as many digits as it takes to tell the ends apart. */
function numberRange(low: number, high: number): string[] {
  if ([low, high].every((end) => Number.isInteger(end) && end >= 1000 && end < 2200))
    return [low, high].map(String);
  const write = (value: number, digits: number): string =>
    digits === 3 && Math.abs(value) >= 1e6 && Math.abs(value) < 1e15
      ? COMPACT.format(value).replace("-", "−")
      : formatNumber(value, digits);
  const digits = [3, 5, 8, 12].find((count) => write(low, count) !== write(high, count)) ?? 3;
  return [write(low, digits), write(high, digits)];
}

function dateRange(low: number, high: number): string[] {
  const days = [low, high].map((end) => formatDate(end, false));
  if (days[0] !== days[1] || low === high) return days;
  const [from, to] = [low, high].map((end) => formatDate(end, true).split("T")[1].slice(0, 8));
  return [`${days[0]} ${from}`, to];
}

function captionOf(column: Column, isTime: boolean): string {
  if (column.type === "vector") return `${countOf(column.size, "slot")}, ${column.storage.layout}`;
  if (column.type === "boolean") return "true or false";
  if (column.type === "text" || column.type === "tokens") {
    const distinct = usedCodeCount(column.codes, column.dictionary.length);
    if (kindOf(column) === "category") return countOf(distinct, "category", "categories");
    return countOf(distinct, column.type === "text" ? "different value" : "different word");
  }
  const series = numberSeries(
    column.type === "number" ? column : { type: "number", name: column.name, values: column.values },
  );
  const [low, high] = finiteRange(series.base).map(series.shown);
  if (Number.isNaN(low)) return "no values";
  const unit =
    column.type === "date" ? 1 : isTime && !column.linear ? millisecondsPerUnit(column.values) : undefined;
  const ends = unit ? dateRange(low * unit, high * unit) : numberRange(low, high);
  return low === high ? `always ${ends[0]}` : ends.join(" to ");
}

export function columnHeading(table: Table, column: Column): ColumnHeading {
  return {
    missing: missingCount(column),
    sketch: sketchOf(column),
    caption: captionOf(column, roleOf(table, column) === "time"),
    colour: column.type === "number" ? colourOf(table, { label: column.name, slot: 0 }) : undefined,
  };
}
