import { COLOUR_COUNT } from "../../colours";
import { quantilesOf } from "../../table/quantiles";
import { takeColumnRows } from "../../table/rows";
import { statisticsOf } from "../../table/statistics";
import type { Ramp } from "../charts/digest";
import { groupsOf, type PlainColumn } from "../groups";
import type { Subject } from "./subject";

const RAMP_SHADES = 16;

/** What the shades of dots and regions stand for. The shade −1 is any class without a colour of its own. */
export type Colouring =
  | { kind: "none" }
  | { kind: "classes"; title: string; labels: string[]; otherClasses: number }
  | { kind: "amount"; ramp: Ramp; shadeCount: number };

/** The target in the rows that are drawn. */
export interface DrawnTarget {
  colouring: Colouring;
  /** For each row, the number of its class, or its amount. */
  outcomes: ArrayLike<number>;
  classNames?: string[];
  shadeOf(outcome: number): number;
}

function drawnClasses(column: PlainColumn): DrawnTarget {
  const { groupOfRow, labels: classNames } = groupsOf(column, Infinity);
  const { labels } = groupsOf(column, classNames.length > COLOUR_COUNT ? 7 : COLOUR_COUNT);
  const shades = classNames.map((name) => labels.indexOf(name));
  return {
    colouring: {
      kind: "classes",
      title: column.name,
      labels,
      otherClasses: classNames.length - labels.length,
    },
    outcomes: groupOfRow,
    classNames,
    shadeOf: (outcome) => shades[outcome],
  };
}

function drawnAmounts(label: string, values: Float64Array): DrawnTarget {
  const { min, max } = statisticsOf(values);
  // One extreme value would give all the others one colour.
  const inner = quantilesOf(values, [0.02, 0.98]);
  const [low, high] = inner[0] < inner[1] ? inner : [min, max];
  const ramp: Ramp = { label, domain: [low, high], isClamped: [low > min, high < max], isDate: false };
  return {
    colouring: { kind: "amount", ramp, shadeCount: RAMP_SHADES },
    outcomes: values,
    shadeOf: (outcome) =>
      Math.max(0, Math.min(RAMP_SHADES - 1, Math.floor((RAMP_SHADES * (outcome - low)) / (high - low || 1)))),
  };
}

export function drawnTarget({ target, hasClasses, sample }: Subject): DrawnTarget {
  if (!target)
    return { colouring: { kind: "none" }, outcomes: new Uint8Array(sample.length), shadeOf: () => 0 };
  const drawn = takeColumnRows(target, sample) as PlainColumn;
  return drawn.type === "number" && !hasClasses
    ? drawnAmounts(drawn.name, drawn.values)
    : drawnClasses(drawn);
}
