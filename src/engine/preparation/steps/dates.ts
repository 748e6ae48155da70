import { millisecondsPerUnit } from "../../data/guess-roles";
import type { StageDraft } from "../../problems";
import type { Column } from "../../table/column";
import { latestVersions } from "../../table/lineage";
import { roleOf } from "../../table/roles";
import { statisticsOf } from "../../table/statistics";
import { freeName } from "../../table/table";
import { MILLISECONDS_PER_DAY } from "../../time";
import { namesOf, type Preparation, type Step } from "../preparation";

/** The parts that come round often enough in the training rows to be learned. */
function partsOf(times: Float64Array): string[] {
  const { min, max } = statisticsOf(times);
  const days = (max - min) / MILLISECONDS_PER_DAY;
  const present = times.subarray(0, 20_000).filter((time) => !Number.isNaN(time));
  const varies = (partOf: (date: Date) => number): boolean =>
    present.some((time) => partOf(new Date(time)) !== partOf(new Date(present[0])));
  const needed = {
    year: new Date(min).getUTCFullYear() < new Date(max).getUTCFullYear(),
    month: days > 31 && varies((date) => date.getUTCMonth()),
    // Dates on the first of each month fall on any weekday, which means nothing.
    dayOfWeek: days >= 13 && varies((date) => date.getUTCDay()) && varies((date) => date.getUTCDate()),
    hour: days >= 1 && varies((date) => date.getUTCHours()),
  };
  return Object.entries(needed).flatMap(([part, isNeeded]) => (isNeeded ? part : []));
}

function draftsFor({ table }: Preparation, column: Column): StageDraft[] {
  if (column.type !== "date" && column.type !== "number") return [];
  const unit = column.type === "date" ? 1 : millisecondsPerUnit(column.values);
  const parts = unit ? partsOf(column.values.map((value) => value * unit)) : [];
  if (parts.length === 0) return [];
  if (column.type === "date") return [{ stage: "DateParts", params: { inputCol: column.name, parts } }];
  const date = freeName(table, `${column.name}_Date`);
  const from = unit === 1 ? "unixMilliseconds" : "unixSeconds";
  return [
    {
      stage: "ConvertType",
      params: { inputCols: [column.name], outputCols: [date], to: "date", unit: from },
    },
    { stage: "DateParts", params: { inputCol: date, parts } },
  ];
}

export const dateParts: Step = {
  title: "Take parts of dates",
  plan(preparation) {
    const { table } = preparation;
    const used = new Set(table.columns.flatMap(({ madeFrom = [] }) => madeFrom));
    const times = latestVersions(table.columns).filter((column) => {
      const role = roleOf(table, column);
      return !used.has(column.name) && (role === "time" || (role === "feature" && column.type === "date"));
    });
    const plans = preparation
      .training(times)
      .map((column) => ({ name: column.name, drafts: draftsFor(preparation, column) }))
      .filter(({ drafts }) => drafts.length > 0);
    if (plans.length === 0) return undefined;
    return {
      reason: "A model cannot read a date. The year gives it the trend, and the other parts what repeats.",
      columns: namesOf(plans),
      drafts: plans.flatMap(({ drafts }) => drafts),
    };
  },
};
