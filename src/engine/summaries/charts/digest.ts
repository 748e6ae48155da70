import type { ChartSettings, ChartType } from "../../notebook/schema";
import type { Statistics } from "../../table/statistics";
import type { Interval } from "../binning";
import type { Box, Range } from "../distribution";
import type { LogScale } from "../log-scale";
import type { Selection } from "../selection";
import type { Sketch } from "../sketch";

/** What the user does to a chart without changing the notebook. */
export interface ChartFocus {
  selection?: Selection;
  /** The part of the lines' horizontal axis that is drawn. */
  zoom?: { by: string; range: Range };
  /** In a row for each column: the first row that is wanted, and the one that is opened large. */
  firstRow?: number;
  opened?: string;
}

export interface Axis {
  domain: Range;
  /** Ticks lie at `origin` ± `decade` × powers of ten. */
  log?: LogScale & { decade: number };
}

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

/** One series, or those of its rows that have one value of the category that splits it. */
export interface Lane {
  series: number;
  group?: { at: number; column: string; label: string; size: number };
}

/** In these marks, `lane` is a position in their `lanes`. */
export interface Bin extends Interval {
  lane: number;
  count: number;
  /** How many of `count` are test rows, and how many are selected. */
  testCount: number;
  selected: number;
}

/** Where the selected rows lie in one series. */
export interface SelectedSpan {
  range: Range;
  mean: number;
}

export interface BoxMark extends Box {
  lane: number;
  isTest: boolean;
}

/** The rows of one lane in one step along the horizontal axis. */
export interface LinePoint {
  lane: number;
  /** Points are joined only within a stretch, so that gaps stay gaps. */
  stretch: number;
  x: number;
  /** The mean. */
  value: number;
  low: number;
  high: number;
  count: number;
  /** The row with the highest value. */
  row: number;
  /** The mean of the test rows, if there are any. */
  test?: number;
}

export interface LineMarks {
  type: "lines";
  lanes: Lane[];
  /** Set when each lane has its own. */
  axes?: Axis[];
  xLabel: string;
  xDomain: Range;
  /** The horizontal range of all rows, which is wider than `xDomain` when zoomed. */
  xExtent: Range;
  /** Set when the horizontal axis is a time. */
  millisecondsPerUnit?: number;
  points: LinePoint[];
  /** The steps that hold selected rows, with the share of their rows that is selected. */
  lit: { from: number; to: number; share: number }[];
}

export interface Dot {
  x: number;
  y: number;
  /** A position in `categories`. */
  category: number;
  /** The mean of the column that the ramp shows. */
  shade: number;
  row: number;
  /** How many rows the dot stands for. */
  count: number;
  /** 1 or 0. */
  isTest: number;
}

/** A list for each field, since thousands of objects take long to pass to the page. */
export type Dots = Record<keyof Dot, Float64Array>;

/** A continuous colour. Values beyond `domain` take the colour of its ends. */
export interface Ramp {
  label: string;
  domain: Range;
  isClamped: [boolean, boolean];
  isDate: boolean;
}

export interface ScatterMarks {
  type: "scatter";
  x: Axis;
  categories: string[];
  ramp?: Ramp;
  dots: Dots;
}

/** One series among many. */
export interface ColumnRow {
  sketch: Sketch;
  isSketchLog: boolean;
  /** Of the training rows. */
  range: Range;
  quartiles: number[];
  testRange?: Range;
  selected?: SelectedSpan;
}

export interface ValueCount {
  column: string;
  label: string;
  count: number;
  testCount: number;
  selected: number;
}

export type Marks =
  | { type: "bars"; groups: string[]; bars: Bar[] }
  | { type: "histogram"; lanes: Lane[]; bins: Bin[] }
  | { type: "box"; lanes: Lane[]; boxes: BoxMark[]; spans: (SelectedSpan & { lane: number })[] }
  | { type: "rows"; rows: ColumnRow[] }
  | { type: "counts"; counts: ValueCount[]; total: number }
  | LineMarks
  | ScatterMarks;

/** It extends its value axis. */
export interface Drawing extends Axis {
  marks: Marks;
  /** Any averaging, thinning or cutting, in words. */
  notes: string[];
}

export interface ChartSide extends Drawing {
  title: string;
  series: SeriesSummary[];
  /** It draws a stage's input. */
  isBefore: boolean;
  /** Its marks show a selection. */
  hasSelection: boolean;
}

/** A chart with all its choices made, and the choices that there were. */
export interface ChartDigest {
  /** Text alone can only be counted. */
  type: ChartType | "counts";
  by: string;
  byOptions: string[];
  split: string;
  splitOptions: string[];
  series: string[];
  seriesOptions: string[];
  pastOutliers: boolean;
  isLog: boolean;
  ownAxes: boolean;
  hasTestRows: boolean;
  /** In a row for each column, `series` is a page of `labels`. */
  page?: { start: number; labels: string[]; sort: ChartSettings["sort"]; keepsShape: boolean };
  /** Set when one of those rows is opened large. */
  opened?: string;
  sides: ChartSide[];
  /** For each side of a scatter, dots at selected rows. Its sides then need not be drawn anew. */
  selectedDots?: Dots[];
}
