import type { ColumnOf } from "../../table/column";
import { isCategorical, isQuantity } from "../../table/kinds";
import { correlation } from "../../table/moments";
import { namedWith } from "../../table/name-words";
import { roleOf } from "../../table/roles";
import { columnsOfType, type Table } from "../../table/table";
import { isPlain, type PlainColumn } from "../groups";
import { remember } from "../remember";

export type Clock = ColumnOf<"date" | "number">;

const PAIRS_SEEN = 2000;
const isNamedAsPartOfDay = namedWith("hr hour minute min second sec");

interface Rhythm {
  /** The share of rows that set a new latest time, or a new earliest one in a table that runs backwards. */
  advancing: number;
  /** The share of rows that do not go back in time. */
  ordered: number;
  /** Some rows whose time does not move on from that of the row before. */
  stalls: number[];
}

function rhythmOf({ values }: Clock): Rhythm {
  return remember(values, "rhythm", () => {
    let rises = 0;
    let falls = 0;
    for (let row = 1; row < values.length; row++) {
      rises += +(values[row] > values[row - 1]);
      falls += +(values[row] < values[row - 1]);
    }
    const direction = falls > rises ? -1 : 1;
    const latest = Float64Array.of(-Infinity);
    let advancing = 0;
    let ordered = 0;
    let present = 0;
    const stalls: number[] = [];
    for (let row = 0; row < values.length; row++) {
      const time = direction * values[row];
      if (Number.isNaN(time)) continue;
      present++;
      if (time >= latest[0]) ordered++;
      if (time > latest[0]) advancing++;
      if (time > latest[0]) latest[0] = time;
      if (stalls.length < PAIRS_SEEN && time <= direction * values[row - 1]) stalls.push(row);
    }
    return { advancing: advancing / values.length, ordered: ordered / present, stalls };
  });
}

/** The time column that tells most rows apart. A scaled copy of one is no clock. */
export function clockOf(table: Table): Clock | undefined {
  return columnsOfType(table, "date", "number")
    .filter((column) => roleOf(table, column) === "time" && !(column.type === "number" && column.linear))
    .sort((a, b) => rhythmOf(b).advancing - rhythmOf(a).advancing)[0];
}

/**
 * In a long-form table, which holds several signals in one column: the category that says which signal a
 * row belongs to. It changes where the time stands still or starts again.
 */
export function signalKeyOf(
  table: Table,
  clock: Clock | undefined = clockOf(table),
): PlainColumn | undefined {
  if (!clock) return undefined;
  const { advancing, stalls } = rhythmOf(clock);
  if (advancing > 0.7 || stalls.length === 0) return undefined;
  const changes = (column: PlainColumn): number => {
    const keys = column.type === "text" ? column.codes : column.values;
    return stalls.filter((row) => !Object.is(keys[row], keys[row - 1])).length / stalls.length;
  };
  const namesSignals = (column: PlainColumn): boolean => {
    if (column.type === "number" && (column.linear || isNamedAsPartOfDay(column.name))) return false;
    if (roleOf(table, column) !== "id") return roleOf(table, column) === "feature" && isCategorical(column);
    // An id of the row itself changes everywhere, but one of a shop or a sensor comes back.
    const keys = column.type === "text" ? column.codes : column.values;
    return remember(
      keys,
      "repeats",
      () => new Set(keys.subarray(0, 50_000)).size < Math.min(keys.length, 50_000) / 2,
    );
  };
  return table.columns
    .filter(isPlain)
    .filter((column) => column !== clock && namesSignals(column) && changes(column) >= 0.5)
    .sort((a, b) => changes(b) - changes(a))[0];
}

/** Most steps of the clock are about as long as the usual one. */
function isRegular({ values }: Clock): boolean {
  const steps = values
    .subarray(1, PAIRS_SEEN)
    .map((time, row) => Math.abs(time - values[row]))
    .sort();
  const usual = steps[steps.length >> 1];
  return steps.filter((step) => Math.abs(step - usual) <= 0.15 * usual).length > 0.6 * steps.length;
}

/** Some measurement is close to its value in the row before: its autocorrelation at lag 1 is high. */
function hasMemory(table: Table): boolean {
  return columnsOfType(table, "number")
    .filter((column) => !column.linear && ["feature", "target"].includes(roleOf(table, column)))
    .slice(0, 24)
    .filter(isQuantity)
    .some(({ values }) => {
      const seen = values.subarray(0, PAIRS_SEEN);
      return correlation(seen.subarray(1), seen.subarray(0, -1)) > 0.5;
    });
}

/** The rows are one recording, in the order of a time column. */
export function isSignal(table: Table): boolean {
  const clock = clockOf(table);
  if (!clock) return false;
  const { advancing, ordered } = rhythmOf(clock);
  const times = advancing * table.rowCount;
  if (ordered < 0.9 || times < Math.min(12, table.rowCount) || signalKeyOf(table, clock)) return false;
  // The answers to a form have times too, but come at odd moments and have nothing to do with the one before.
  return (advancing > 0.7 && isRegular(clock)) || hasMemory(table);
}
