import { FRAME_ASPECT, USUAL_NEIGHBOURS } from "../../notebook/live-pictures";
import type { LiveCell } from "../../notebook/schema";
import { invertLinear } from "../../table/linear";
import { quantilesOf } from "../../table/quantiles";
import { statisticsOf } from "../../table/statistics";
import { rowNumber, type Table } from "../../table/table";
import { countOf, formatNumber } from "../../wording";
import { remember } from "../remember";
import { spreadSample } from "./choices";
import { type Colouring, type DrawnTarget, drawnTarget } from "./colouring";
import { majorityOf, nearestAmong, sharesOf } from "./nearest";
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
  /** Each column's share of the squared distance from the point to these rows. */
  shares?: Pair;
}

interface Search {
  subject: Subject;
  target: DrawnTarget;
  points: Pair<Pair[]>;
  find: Pair<(place: Pair) => number[]>;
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

async function searchOf(table: Table, cell: LiveCell): Promise<Search> {
  const subject = subjectOf(table, cell);
  const [scaler, k] = [columnScalerOf(cell), cell.k ?? USUAL_NEIGHBOURS];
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
    const find = both((side) => nearestAmong(points[side], k));
    const notes = flatteningNotes(subject, maps);
    return {
      subject,
      target: drawnTarget(subject),
      points,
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

function regionsOf({ target, find }: Search, side: 0 | 1, [[left, right], [bottom, top]]: Frame): Regions {
  const [width, height] = [Math.round(GRID_ROWS * FRAME_ASPECT), GRID_ROWS];
  const shades = new Int8Array(width * height).map((_, square) => {
    const x = left + ((right - left) * ((square % width) + 0.5)) / width;
    const y = top - ((top - bottom) * (Math.floor(square / width) + 0.5)) / height;
    return target.shadeOf(predict(target, find[side]([x, y])));
  });
  return { width, height, shades };
}

export async function neighboursScene(table: Table, cell: LiveCell): Promise<NeighboursScene> {
  const search = await searchOf(table, cell);
  const { subject, target, points, reach } = search;
  const frames = [cell.equalUnits === false ? reach : frameAround(search.corners, 0.04), search.scaledFrame];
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
      regions: subject.target && regionsOf(search, side, frames[side]),
      shares: sharesOf(both((axis) => spreads[axis] * (side === 0 ? 1 : search.slopes[axis]))),
    })),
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
function tellingPlace(search: Search): Pair {
  const { points, find, scale, target, reach } = search;
  const isClasses = target.classNames !== undefined;
  let best = { place: points[0][0], score: -Infinity };
  for (const at of spreadSample(points[0].length, TRIED_PLACES)) {
    // Halfway to a near row, so that the point hides no dot.
    const other = find[1](points[1][at]).at(-1)!;
    const place = both((axis) => points[0][at][axis] / 2 + points[0][other][axis] / 2);
    const nearest = [find[0](place), find[1](scale(place))];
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
    const score = change + replaced - 2 * offCentre;
    if (score > best.score && isInside(reach, place)) best = { place, score };
  }
  return best.place;
}

/** The nearest rows of the cell's point, in raw units and in scaled ones. */
export async function neighbourhoods(table: Table, cell: LiveCell): Promise<Pair<Neighbourhood>> {
  const search = await searchOf(table, cell);
  const { subject, target, points, find, reach } = search;
  const { point } = cell;
  const raw = point
    ? both((axis) => Math.max(reach[axis][0], Math.min(reach[axis][1], point[axis])))
    : remember(search, "telling place", () => tellingPlace(search));
  const labelOf = (outcome: number): string => target.classNames?.[outcome] ?? formatNumber(outcome);
  return both((side) => {
    const place = side === 0 ? raw : search.scale(raw);
    const nearest = find[side](place);
    const gaps = nearest.map((at) => both((axis) => points[side][at][axis] - place[axis]));
    const outcome = predict(target, nearest);
    return {
      place,
      nearest: nearest.map((at, rank) => ({
        at,
        row: rowNumber(subject.trainingRows, subject.rows[subject.sample[at]]),
        distance: Math.hypot(...gaps[rank]),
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
