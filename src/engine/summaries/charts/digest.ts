import type { ChartType } from "../../notebook/schema";
import type { Statistics } from "../../table/statistics";
import type { Box, Range } from "../distribution";

export interface SeriesSummary {
  /** The same on both sides when the stage maps feature to feature. */
  label: string;
  /** Its own name, where that differs. */
  name: string;
  column: string;
  slot: number;
  colour: number;
  statistics: Statistics;
  /** With a train/test split: the range of the training rows, and how many test values leave it. */
  fitted?: { range: Range; outside: number };
}

/** In every mark, `series` is a position in the side's `series`. */
export interface Bar {
  group: number;
  series: number;
  value: number;
  /** Set when the bar is one row's value, not a mean. */
  row?: number;
  isTest: boolean;
}

export interface Bin {
  series: number;
  from: number;
  to: number;
  count: number;
  /** How many of `count` are test rows. */
  testCount: number;
}

export interface BoxMark extends Box {
  series: number;
  isTest: boolean;
}

export interface LinePoint {
  series: number;
  x: number;
  /** NaN breaks the line. */
  value: number;
  row: number;
  isTest: boolean;
}

export interface Dot {
  x: number;
  y: number;
  /** A position in `categories`. */
  category: number;
  row: number;
  /** How many rows the dot stands for. */
  count: number;
  isTest: boolean;
}

export type Marks =
  | { type: "bars"; groups: string[]; bars: Bar[] }
  | { type: "histogram"; bins: Bin[] }
  | { type: "box"; boxes: BoxMark[] }
  | { type: "lines"; xLabel: string; xIsDate: boolean; points: LinePoint[] }
  | { type: "scatter"; xDomain: Range; categories: string[]; dots: Dot[] };

export interface Drawing {
  marks: Marks;
  /** The range of the value axis. */
  domain: Range;
  /** Any averaging, thinning or cutting, in words. */
  notes: string[];
}

export interface ChartSide extends Drawing {
  title: string;
  series: SeriesSummary[];
}

/** A chart with all its choices made, and the choices that there were. */
export interface ChartDigest {
  type: ChartType;
  by: string;
  byOptions: string[];
  series: string[];
  seriesOptions: string[];
  pastOutliers: boolean;
  isSplit: boolean;
  sides: ChartSide[];
}
