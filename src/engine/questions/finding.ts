import { isWithin } from "../notebook/goal-terms";
import type { Cell, Comparison } from "../notebook/schema";
import type { StageRun } from "../stages/core/stage";
import type { Table } from "../table/table";
import { formatNumber } from "../wording";

/** A notebook that has run as far as it can. */
export interface Work {
  cells: Cell[];
  /** The result of the last stage that ran. */
  table: Table;
  runs: readonly StageRun[];
}

export interface Finding {
  isMet: boolean;
  /** How things stand now, as a sentence. */
  message: string;
}

function isSame(actual: unknown, wanted: unknown, tolerance?: number): boolean {
  if (typeof actual === "number") return isWithin(actual, Number(wanted), tolerance);
  if (typeof wanted === "boolean") return (Array.isArray(actual) ? actual.length > 0 : !!actual) === wanted;
  if (!Array.isArray(actual)) return actual !== undefined && String(actual) === String(wanted);
  const items: unknown[] = [wanted].flat();
  return actual.length === items.length && actual.every((item, at) => isSame(item, items[at], tolerance));
}

export function holds(actual: unknown, { is = "equal", value, tolerance }: Comparison): boolean {
  const isEqual = isSame(actual, value, tolerance);
  const isListed = [actual].flat().some((item) => isSame(item, value, tolerance));
  return {
    equal: isEqual,
    not: !isEqual,
    atLeast: isEqual || Number(actual) > Number(value),
    atMost: isEqual || Number(actual) < Number(value),
    includes: isListed,
    excludes: !isListed,
  }[is];
}

/** What follows "It should be". */
export function wantedNumber({ is = "equal", value }: Comparison): string {
  const start = { atLeast: "at least ", atMost: "at most ", not: "other than ", excludes: "other than " };
  return `${is === "equal" || is === "includes" ? "" : start[is]}${formatNumber(Number(value), 10)}`;
}
