import { millisecondsPerUnit } from "../../data/guess-roles";
import type { StageDraft } from "../../problems";
import type { Column } from "../../table/column";
import { featureSources, latestVersions } from "../../table/lineage";
import { roleOf } from "../../table/roles";
import { statisticsOf } from "../../table/statistics";
import { freeName } from "../../table/table";
import { MILLISECONDS_PER_DAY } from "../../time";
import { namesOf, type Preparation, type Step } from "../preparation";

/** The parts that come round often enough in the training rows to be learned. */
function partsOf(times: Float64Array): string[] {
  const { min, max } = statisticsOf(times);
  const days = (max - min) / MILLISECONDS_PER_DAY;
  const step = Math.ceil(times.length / 5000);
  const dates = Array.from(
    times.filter((time, row) => row % step === 0 && !Number.isNaN(time)),
    (time) => new Date(time),
  );
  // A part that differs in only a few rows would make outliers of them.
  const varies = (partOf: (date: Date) => number): boolean => {
    const parts = dates.map(partOf).sort((a, b) => a - b);
    const margin = Math.floor(0.02 * parts.length);
    return parts[margin] !== parts.at(-1 - margin);
  };
  const needed = {
    year: varies((date) => date.getUTCFullYear()),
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
  title: "Extract parts of dates",
  plan(preparation) {
    const { table } = preparation;
    const used = featureSources(table);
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
