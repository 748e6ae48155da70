import { FRAME_ASPECT } from "../../notebook/live-pictures";
import type { LiveCell } from "../../notebook/schema";
import { invertLinear } from "../../table/linear";
import { quantilesOf } from "../../table/quantiles";
import { statisticsOf } from "../../table/statistics";
import { rowNumber, type Table } from "../../table/table";
import { countOf, formatNumber } from "../../wording";
import { remember } from "../remember";
import { spreadSample } from "./choices";
import { type Colouring, type DrawnTarget, drawnTarget } from "./colouring";
import { majorityOf, nearestPoints, nearestTo, sharesOf } from "./nearest";
import { both, type Frame, frameAround, isInside, type Pair } from "./plane";
import {
  columnScalerOf,
  describeSample,
  fitScaler,
  flatteningNotes,
  samplePoints,
  scalePoint,
  slopeOf,
  type Subject,
  subjectOf,
} from "./subject";

const GRID_ROWS = 120;
const TRIED_PLACES = 200;

/** The shade that is predicted in each square of a grid, row by row from the top left. */
export interface Regions {
  width: number;
  height: number;
  shades: Int8Array;
}

export interface NeighboursSide {
  frame: Frame;
  points: Pair[];
  regions?: Regions;
  /** Each column's share of the squared distance, summed over all pairs of rows. */
  shares?: Pair;
}

/** All that stays still while the point moves. */
export interface NeighboursScene {
  names: Pair<string>;
  scaler: string;
  sides: Pair<NeighboursSide>;
  /** Of the raw side. The scaled side always has. */
  hasEqualUnits: boolean;
  shades: number[];
  colouring: Colouring;
  /** Where the point may go, in raw units: the part that the scaled side shows. */
  reach: Frame;
  notes: string[];
}

export interface Neighbourhood {
  place: Pair;
  /** Nearest first. `at` is a position in the side's points, and `row` the number that users know. */
  nearest: { at: number; row: number; distance: number; outcome?: string }[];
  prediction?: { label: string; shade: number; votes?: number };
  /** Each column's share of the squared distance from the point, summed over the rows that are drawn. */
  shares?: Pair;
}

interface Search {
  subject: Subject;
  target: DrawnTarget;
  points: Pair<Pair[]>;
  k: number;
  find(side: 0 | 1, places: readonly Pair[]): Promise<number[][]>;
  scale(point: Pair): Pair;
  slopes: Pair;
  scaledFrame: Frame;
  /** The corners of the raw rows, without far outliers. */
  corners: Pair[];
  reach: Frame;
  notes: string[];
}

/** The range of the values, without a few that lie so far out that the rest would be a dot. */
function usualRange(values: Float64Array): Pair {
  const { min, max } = statisticsOf(values);
  const [low, first, third, high] = quantilesOf(values, [0.02, 0.25, 0.75, 0.98]);
  const fence = 3 * (third - first) || Infinity;
  return [Math.max(min, Math.min(low, first - fence)), Math.min(max, Math.max(high, third + fence))];
}

/** Five, or fewer in a table so short that five would always be much the same rows. */
function usualNeighbours(rowCount: number): number {
  return rowCount < 10 ? 1 : rowCount < 25 ? 3 : 5;
}

async function searchOf(table: Table, cell: LiveCell): Promise<Search> {
  const subject = subjectOf(table, cell);
  const [scaler, k] = [columnScalerOf(cell), cell.k ?? usualNeighbours(subject.rows.length)];
  const maps = await fitScaler(subject, scaler);
  return remember(subject, `search ${scaler} ${k}`, () => {
    const scale = (point: Pair): Pair => scalePoint(maps, point);
    const raw = samplePoints(subject);
    const points: Pair<Pair[]> = [raw, raw.map(scale)];
    const ranges = both((axis) => usualRange(Float64Array.from(raw, (point) => point[axis])));
    const corners = both((end) => both((axis) => ranges[axis][end]));
    const scaledFrame = frameAround(corners.map(scale), 0.04);
    const slopes = both((axis) => slopeOf(maps[axis]));
    const reach = both((axis) =>
      slopes[axis] === 0
        ? frameAround(corners)[axis]
        : both((end) => invertLinear(maps[axis], scaledFrame[axis][end])),
    );
    const find: Search["find"] = (side, places) => nearestPoints(points[side], places, k);
    const notes = flatteningNotes(subject, maps);
    return {
      subject,
      target: drawnTarget(subject),
      points,
      k,
      find,
      scale,
      slopes,
      scaledFrame,
      corners,
      reach,
      notes,
    };
  });
}

/** The class that most of the rows have, or their mean. */
function predict({ outcomes, classNames }: DrawnTarget, nearest: readonly number[]): number {
  const seen = nearest.map((at) => outcomes[at]);
  return classNames ? majorityOf(seen).winner : seen.reduce((sum, value) => sum + value, 0) / seen.length;
}

async function regionsOf(
  { target, find }: Search,
  side: 0 | 1,
  [[left, right], [bottom, top]]: Frame,
): Promise<Regions> {
  const [width, height] = [Math.round(GRID_ROWS * FRAME_ASPECT), GRID_ROWS];
  const middles = Array.from({ length: width * height }, (_, square): Pair => [
    left + ((right - left) * ((square % width) + 0.5)) / width,
    top - ((top - bottom) * (Math.floor(square / width) + 0.5)) / height,
  ]);
  const shades = Int8Array.from(await find(side, middles), (nearest) =>
    target.shadeOf(predict(target, nearest)),
  );
  return { width, height, shades };
}

export async function neighboursScene(table: Table, cell: LiveCell): Promise<NeighboursScene> {
  const search = await searchOf(table, cell);
  const { subject, target, points, reach } = search;
  const frames = [cell.equalUnits === false ? reach : frameAround(search.corners, 0.04), search.scaledFrame];
  const regions = subject.target && [
    await regionsOf(search, 0, frames[0]),
    await regionsOf(search, 1, frames[1]),
  ];
  // The squared differences between all pairs of rows add up to a multiple of the variance.
  const spreads = both((axis) => statisticsOf(subject.values[axis]).std);
  const outside = points[0].filter(
    (point, at) => !isInside(frames[0], point) || !isInside(frames[1], points[1][at]),
  ).length;
  return {
    names: subject.names,
    scaler: columnScalerOf(cell),
    sides: both((side) => ({
      frame: frames[side],
      points: points[side],
      regions: regions?.[side],
      shares: sharesOf(both((axis) => spreads[axis] * (side === 0 ? 1 : search.slopes[axis]))),
    })),
    hasEqualUnits: cell.equalUnits !== false,
    shades: Array.from(target.outcomes, target.shadeOf),
    colouring: target.colouring,
    reach,
    notes: [
      `${describeSample(subject)} ${subject.sample.length < subject.rows.length ? "is" : "are"} drawn and searched.`,
      ...(outside > 0 ? [`Outside the picture: ${countOf(outside, "far row")}.`] : []),
      ...subject.notes,
      ...search.notes,
    ],
  };
}

/** A place among the rows where scaling changes the answer most, and to what the rows around it say. */
async function tellingPlace({ points, find, scale, target, reach, scaledFrame }: Search): Promise<Pair> {
  const isClasses = target.classNames !== undefined;
  const tried = Array.from(spreadSample(points[0].length, TRIED_PLACES), (at) => points[0][at]);
  // Halfway to a near row, so that the point hides no dot.
  const places = (await find(1, tried.map(scale))).map((nearest, at) =>
    both((axis) => tried[at][axis] / 2 + points[0][nearest.at(-1)!][axis] / 2),
  );
  const found = [await find(0, places), await find(1, places.map(scale))];
  let best = { place: places[0], score: -Infinity };
  for (const [at, place] of places.entries()) {
    const nearest = [found[0][at], found[1][at]];
    const [raw, scaled] = nearest.map((rows) => predict(target, rows));
    const support = (side: number, outcome: number): number =>
      nearest[side].filter((row) => target.outcomes[row] === outcome).length / nearest[side].length;
    const change = isClasses
      ? Number(raw !== scaled) * (2 * support(1, scaled) + support(0, raw))
      : Math.abs(target.shadeOf(raw) - target.shadeOf(scaled)) / 4;
    const replaced = nearest[0].filter((row) => !nearest[1].includes(row)).length / nearest[0].length;
    const offCentre = Math.hypot(
      ...both((axis) => (place[axis] - reach[axis][0]) / (reach[axis][1] - reach[axis][0]) - 0.5),
    );
    // In a crowd, the cross would hide the rows that it is nearest to.
    const farthest = points[1][nearest[1].at(-1)!];
    const radius = Math.hypot(...both((axis) => farthest[axis] - scale(place)[axis]));
    const room = Math.min(1, (14 * radius) / (scaledFrame[1][1] - scaledFrame[1][0]));
    const score = change + replaced + 2 * room - 2 * offCentre;
    if (score > best.score && isInside(reach, place)) best = { place, score };
  }
  return best.place;
}

/** The nearest rows of the cell's point, in raw units and in scaled ones. */
export async function neighbourhoods(table: Table, cell: LiveCell): Promise<Pair<Neighbourhood>> {
  const search = await searchOf(table, cell);
  const { subject, target, points, k, reach } = search;
  // A point that was placed on other columns means nothing on these.
  const point =
    cell.columns?.every((name, axis) => name === subject.names[axis]) === false ? undefined : cell.point;
  const raw = point
    ? both((axis) => Math.max(reach[axis][0], Math.min(reach[axis][1], point[axis])))
    : await remember(search, "telling place", () => tellingPlace(search));
  const labelOf = (outcome: number): string => target.classNames?.[outcome] ?? formatNumber(outcome);
  const places = [raw, search.scale(raw)];
  return both((side) => {
    const [place, nearest] = [places[side], nearestTo(points[side], places[side], k)];
    const gaps = points[side].map((row) => both((axis) => row[axis] - place[axis]));
    const outcome = predict(target, nearest);
    return {
      place,
      nearest: nearest.map((at) => ({
        at,
        row: rowNumber(subject.trainingRows, subject.rows[subject.sample[at]]),
        distance: Math.hypot(...gaps[at]),
        outcome: subject.target && labelOf(target.outcomes[at]),
      })),
      prediction: subject.target && {
        label: labelOf(outcome),
        shade: target.shadeOf(outcome),
        votes: target.classNames && nearest.filter((at) => target.outcomes[at] === outcome).length,
      },
      shares: sharesOf(both((axis) => Math.hypot(...gaps.map((gap) => gap[axis])))),
    };
  });
}
