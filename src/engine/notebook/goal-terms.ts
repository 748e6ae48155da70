import type { Cell, Comparison, GoalOf } from "./schema";

/** How far a mean or a standard deviation may be from its goal, unless the goal says. */
export const USUAL_TOLERANCE = 0.01;
/** How far a bin's count may be from an equal share, as a part of that share. */
export const USUAL_IMBALANCE = 0.25;

/** With room for the rounding of doubles, so that 0.1 + 0.2 is within 0.3 of 0. */
export function isWithin(value: number, wanted: number, tolerance = 0): boolean {
  const rounding = 1e-9 * Math.abs(wanted) + 1e-12;
  return value === wanted || (Number.isFinite(wanted) && Math.abs(value - wanted) <= tolerance + rounding);
}

export const STATISTICS: Record<GoalOf<"statistic">["statistic"], string> = {
  mean: "mean",
  std: "standard deviation",
  min: "minimum",
  median: "median",
  max: "maximum",
  distinct: "number of distinct values",
};

export const RELATIONS: Record<NonNullable<Comparison["is"]>, string> = {
  equal: "is",
  not: "is not",
  atLeast: "is at least",
  atMost: "is at most",
  includes: "includes",
  excludes: "does not include",
};

export interface Setting {
  label: string;
  kinds: readonly Cell["kind"][];
  /** A list gives the values that it can take. */
  type: "boolean" | "number" | "text" | "list" | readonly string[];
}

const CHARTS = ["stage", "chart"] as const;

/** What a goal can ask of a cell apart from a stage's parameters, by its path in the cell. */
export const SETTINGS: Record<string, Setting> = {
  "chart.type": {
    label: "Chart type",
    kinds: CHARTS,
    type: ["bars", "histogram", "box", "lines", "scatter", "rows"],
  },
  "chart.pastOutliers": { label: "Hide outliers", kinds: CHARTS, type: "boolean" },
  "chart.log": { label: "Log axis", kinds: CHARTS, type: "boolean" },
  "picture.word": { label: "Chosen word", kinds: ["stage"], type: "text" },
  off: { label: "Switched off", kinds: ["stage"], type: "boolean" },
  columns: { label: "Columns", kinds: ["chart", "compare", "live"], type: "list" },
  "edits.values": { label: "Edited values", kinds: ["data"], type: "boolean" },
  "edits.copies": { label: "Added rows", kinds: ["data"], type: "boolean" },
  test: { label: "Test rows", kinds: ["data"], type: "boolean" },
  "test.fraction": { label: "Share of test rows", kinds: ["data"], type: "number" },
  "test.seed": { label: "Seed", kinds: ["data"], type: "number" },
  scaler: { label: "Scaler", kinds: ["live"], type: "text" },
  k: { label: "Number of neighbours", kinds: ["live"], type: "number" },
  norm: { label: "Norm", kinds: ["live"], type: ["L1", "L2", "max"] },
  standardize: { label: "Standardize first", kinds: ["live"], type: "boolean" },
  sameRate: { label: "Same learning rate", kinds: ["live"], type: "boolean" },
  folds: { label: "Folds", kinds: ["validation"], type: "number" },
};
