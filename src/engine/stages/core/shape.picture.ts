import type { RawParams } from "../../problems";
import type { Interval } from "../../summaries/binning";
import { finiteRange, type Range } from "../../summaries/distribution";
import { quantilesOf } from "../../table/quantiles";
import { statisticsOf } from "../../table/statistics";
import type { Features } from "./features";
import { drawnBinning } from "./histogram";

export interface ShapeOptions {
  curveOf(feature: number): (value: number) => number;
  /** What was learned about the curve, such as its power. */
  titleOf?(feature: number): string;
  aimsAtBell?: boolean;
  /** Results are in the input's units, so both histograms share their axis. */
  keepsUnits?: boolean;
}

/** The values of one bin that were in one quarter of the input, with one of their rows. */
export interface ShapeBar extends Interval {
  quarter: number;
  count: number;
  row: number;
}

export interface ShapeSide {
  name: string;
  bars: ShapeBar[];
  range: Range;
  /** NaN for a constant. */
  skewness: number;
  /** The counts that a bell curve of the same mean and deviation would have. */
  bell?: [number, number][];
}

/** One feature's histogram before and after, and the curve that leads from one to the other. */
export interface ShapePicture {
  kind: "shape";
  features: string[];
  featureCount: number;
  address: { column: string; slot: number };
  before: ShapeSide;
  after: ShapeSide;
  quartiles: number[];
  curve: [number, number][];
  curveTitle?: string;
  count: number;
  /** Values that are missing or infinite on either side. */
  undrawn: number;
  /** Set when results are in the input's units. */
  changed?: number;
}

declare module "./picture" {
  interface PictureKinds {
    shape: ShapePicture;
  }
}

const MOST_OFFERED = 200;
/** The first features are searched for the most skewed or changed, which is shown at first. */
const MOST_SEARCHED = 12;
const CURVE_POINTS = 400;

function skewnessOf(values: Float64Array): number {
  const { mean, std, count } = statisticsOf(values);
  let cubes = 0;
  for (let row = 0; row < values.length; row++) {
    const distance = (values[row] - mean) / std;
    cubes += distance * distance * distance || 0;
  }
  return std > 0 ? cubes / count / ((count - 1) / count) ** 1.5 : NaN;
}

function trace([low, high]: Range, curve: (value: number) => number): [number, number][] {
  return Array.from({ length: CURVE_POINTS + 1 }, (_, at): [number, number] => {
    const value = at === CURVE_POINTS ? high : low + (high - low) * (at / CURVE_POINTS);
    return [value, curve(value)];
  }).filter((point) => point.every(Number.isFinite));
}

function sideOf(name: string, values: Float64Array, quarters: Uint8Array, range?: Range): ShapeSide {
  const { intervals, domain, ...binning } = drawnBinning(values, range);
  const binOfRow = binning.binOfRow();
  const bars = intervals.flatMap((interval) =>
    [0, 1, 2, 3].map((quarter): ShapeBar => ({ ...interval, quarter, count: 0, row: 0 })),
  );
  for (let row = 0; row < values.length; row++) {
    if (binOfRow[row] < 0) continue;
    const bar = bars[binOfRow[row] * 4 + quarters[row]];
    if (bar.count++ === 0) bar.row = row;
  }
  return { name, bars: bars.filter((bar) => bar.count > 0), range: domain, skewness: skewnessOf(values) };
}

/** Separate bars count values and not intervals, so no density can be laid over them. */
function bellOver(values: Float64Array, { range, bars: [bar] }: ShapeSide): [number, number][] {
  if (!bar || bar.value !== undefined) return [];
  const width = bar.to - bar.from;
  const { mean, std, count } = statisticsOf(values);
  const peak = (count * width) / (std * Math.sqrt(2 * Math.PI));
  return trace(range, (value) => peak * Math.exp(-(((value - mean) / std) ** 2) / 2));
}

/** How far values moved on average, in deviations. */
function movement(values: Float64Array, results: Float64Array): number {
  const moved = values.reduce((sum, value, row) => sum + (Math.abs(results[row] - value) || 0), 0);
  return moved / statisticsOf(values).std;
}

function exampleFeature(inputs: Features, outputs: Features, { keepsUnits }: ShapeOptions): number {
  const scores = Array.from({ length: Math.min(inputs.count, MOST_SEARCHED) }, (_, feature) => {
    const values = inputs.values(feature);
    return (keepsUnits ? movement(values, outputs.values(feature)) : Math.abs(skewnessOf(values))) || 0;
  });
  return scores.indexOf(Math.max(...scores));
}

export function shapePicture(
  inputs: Features,
  outputs: Features,
  choices: RawParams,
  options: ShapeOptions,
): ShapePicture {
  const names = Array.from({ length: Math.min(inputs.count, MOST_OFFERED) }, (_, at) => inputs.name(at));
  const chosen = names.indexOf(choices.feature as string);
  const feature = chosen < 0 ? exampleFeature(inputs, outputs, options) : chosen;
  const [values, results] = [inputs.values(feature), outputs.values(feature)];
  const quartiles = quantilesOf(values, [0.25, 0.5, 0.75]);
  const quarters = new Uint8Array(values.length);
  let [count, changed] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    quarters[row] =
      Number(value > quartiles[0]) + Number(value > quartiles[1]) + Number(value > quartiles[2]);
    if (Number.isFinite(value) && Number.isFinite(results[row])) count++;
    if (value !== results[row] && !Number.isNaN(value)) changed++;
  }

  const ranges = [finiteRange(values), finiteRange(results)];
  const both = finiteRange(Float64Array.from(ranges.flat()));
  const shared = options.keepsUnits ? both : undefined;
  const after = sideOf(outputs.vector?.name ?? outputs.name(feature), results, quarters, shared);
  return {
    kind: "shape",
    features: names,
    featureCount: inputs.count,
    address: { column: after.name, slot: outputs.vector ? feature : 0 },
    before: sideOf(names[feature], values, quarters, shared),
    after: { ...after, bell: options.aimsAtBell ? bellOver(results, after) : undefined },
    quartiles,
    curve: trace(ranges[0], options.curveOf(feature)),
    curveTitle: options.titleOf?.(feature),
    count,
    undrawn: values.length - count,
    changed: options.keepsUnits ? changed : undefined,
  };
}
