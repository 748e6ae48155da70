import type { Build, Expression } from "../../expressions/tree";
import { UserError } from "../../problems";
import type { DateColumn } from "../../table/column";
import { statisticsOf } from "../../table/statistics";
import { columnsOfType } from "../../table/table";
import { MILLISECONDS_PER_DAY } from "../../time";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { roleOf } from "../../table/roles";
import { addComputed, cellInWords, pictureOfValues, type Recipe } from "./recipe";

const PARTS = {
  year: "Year",
  quarter: "Quarter",
  month: "Month",
  day: "Day of the month",
  dayOfWeek: "Day of the week",
  dayOfYear: "Day of the year",
  week: "Week of the year",
  hour: "Hour",
  minute: "Minute",
  isWeekend: "Is a weekend",
};
type Part = keyof typeof PARTS;

const NOTES: Partial<Record<Part, string>> = {
  dayOfWeek: "from Sunday = 1 to Saturday = 7, as in Spark",
  week: "ISO weeks, which start on Monday",
  isWeekend: "1 on Saturday and Sunday",
  hour: "in UTC",
};

function partOf(call: Build, part: Part, date: Expression): Expression {
  if (part === "isWeekend") return call("double", call(">=", call("weekday", date), 5));
  return call(part === "week" ? "weekofyear" : part.toLowerCase(), date);
}

function nameOf({ inputCol, prefix = inputCol }: { inputCol: string; prefix?: string }, part: Part): string {
  return `${prefix}_${part[0].toUpperCase()}${part.slice(1)}`;
}

/** The parts that vary over the column's span of time. */
function usefulParts({ values, hasTime }: DateColumn): Part[] {
  const { min, max } = statisticsOf(values);
  const days = (max - min) / MILLISECONDS_PER_DAY;
  const spansYears = new Date(min).getUTCFullYear() < new Date(max).getUTCFullYear();
  const useful: Partial<Record<Part, boolean>> = {
    year: spansYears,
    month: days > 31,
    day: days >= 1 && days <= 62,
    dayOfWeek: days >= 2,
    hour: hasTime && days > 1 / 24,
    minute: hasTime && days < 1,
  };
  const parts = (Object.keys(useful) as Part[]).filter((part) => useful[part]);
  return parts.length > 0 ? parts : ["year", "month", "day"];
}

export const dateParts = defineStage({
  id: "DateParts",
  group: "Make columns",
  summary: "Month, weekday, hour",
  description:
    "Extracts parts of a date as numbers, so that a model can learn the effect of the season, the day of the week or the hour.",
  keywords: [
    "datetime",
    "calendar",
    "year",
    "month",
    "weekday",
    "day of week",
    "hour",
    "weekend",
    "DatetimeEncoder",
    "dt",
  ],
  reference: "Spark",
  makesFeatures: true,
  fedBy: "ConvertType",
  params: {
    inputCol: param.column({ label: "Column", help: "The dates to read.", accepts: ["date"] }),
    parts: param.choices({
      label: "Parts",
      help: "Each becomes a column, such as date_Month. Sunday is day 1 of the week, weeks are ISO weeks, and times are in UTC.",
      default: ["year", "month", "day", "dayOfWeek"],
      options: PARTS,
    }),
    prefix: param.optional(
      param.text({ label: "Start of the new names", help: "Left out, the input's name.", advanced: true }),
    ),
  },

  suggest(table) {
    const dates = columnsOfType(table, "date");
    const column =
      dates.find((date) => roleOf(table, date) === "feature") ??
      dates.find((date) => roleOf(table, date) !== "ignored");
    if (!column) return undefined;
    const parts = usefulParts(column);
    const isFree = (prefix: string): boolean =>
      !table.columns.some(({ name }) => parts.some((part) => name === nameOf({ inputCol: prefix }, part)));
    let prefix = column.name;
    for (let attempt = 2; !isFree(prefix); attempt++) prefix = `${column.name}_${attempt}`;
    return { inputCol: column.name, parts, prefix: prefix === column.name ? undefined : prefix };
  },

  outputs(params) {
    if (params.parts.length === 0) throw new UserError("No part is chosen. Tick at least one.");
    return [...new Set(params.parts)].map((part) => ({
      name: nameOf(params, part),
      type: "number",
      sources: [params.inputCol],
    }));
  },
  transform: (table, params, _fitted, { task }) => addComputed(table, datePartsRecipe, params, task),

  explain({ params, read }, { column, row }) {
    const part = params.parts.find((one) => nameOf(params, one) === column)!;
    return { working: `${PARTS[part].toLowerCase()} at ${cellInWords(read[0], row)}`, note: NOTES[part] };
  },
  picture: (run, choices) => pictureOfValues(run, choices),
});

export const datePartsRecipe: Recipe<{ inputCol: string; parts: Part[]; prefix?: string }> = (
  { call, column },
  params,
) =>
  [...new Set(params.parts)].map((part) => ({
    name: nameOf(params, part),
    expression: partOf(call, part, column(params.inputCol, "timestamp")),
  }));
