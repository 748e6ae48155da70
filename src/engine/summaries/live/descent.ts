import type { LiveCell } from "../../notebook/schema";
import { UserError } from "../../problems";
import { statisticsOf } from "../../table/statistics";
import type { Table } from "../../table/table";
import { countOf, formatNumber, quoted } from "../../wording";
import { remember } from "../remember";
import { regressionTarget } from "./choices";
import {
  bestWeights,
  type Bowl,
  bowlOf,
  directionsOf,
  divergingRate,
  excessLoss,
  type Moments,
  momentsOf,
  MOST_STEPS,
  REMAINING_SHARE,
  scaledMoments,
  stepsToArrive,
  suitableRate,
  weightsAfter,
} from "./least-squares";
import { both, type Frame, frameAround, type Pair } from "./plane";
import { columnScalerOf, fitScaler, flatteningNotes, slopeOf, type Subject, subjectOf } from "./subject";

/** A path is drawn step by step this far, and through ever sparser steps from there. */
const EXACT_STEPS = 150;
const SPARSE_STEPS = 150;
/** The steps that are shown of a descent that diverges. */
const DIVERGING_STEPS = 30;
/** A path is followed until it is this many frames from the start. */
const FRAMES_FOLLOWED = 2.5;
/** Contours, as the root of their excess loss over that of the start. Both sides have the same. */
const LEVELS = [2.4, 2, 1.6, 1.3, 1, 0.75, 0.5, 0.25, 0.1];
const CONTOUR_CORNERS = 96;
/** A valley narrower than this would be drawn as a line, so one axis is stretched. */
const NARROWEST_VALLEY = 8;

export interface DescentSide {
  frame: Frame;
  /** How many times longer a unit is drawn on each axis than equal units would make it. */
  stretch: Pair;
  /** Outermost first. */
  contours: Pair[][];
  best: Pair;
  rate: number;
  divergingRate: number;
  /** Absent if it diverges, and Infinity if they are too many to count. */
  steps?: number;
  /** The step that is shown, which stays put once it has arrived or plainly diverged. */
  step: number;
  /** From the start to that step, or until it is far outside the frame. */
  path: Pair[];
  loss: number;
  /** Where it was when the other side arrived, once it has gone further. */
  whenOtherArrived?: { step: number; weights: Pair };
}

export interface DescentDigest {
  names: Pair<string>;
  scaler: string;
  sides: Pair<DescentSide>;
  /** The step by which both sides have arrived, or have plainly diverged. */
  lastStep: number;
  lowestLoss: number;
  notes: string[];
}

/** The numbers to predict, and how to name them. */
function targetValues({ target, values }: Subject): { values: Float64Array; about: string } {
  if (target) return regressionTarget(target);
  const [across, up] = values.map(statisticsOf);
  const sum = values[0].map(
    (value, row) =>
      (value - across.mean) / (across.std || 1) + (values[1][row] - up.mean) / (2 * up.std || 1),
  );
  return { values: sum, about: "a synthetic target (the first z-score plus half the second)" };
}

function regressionOf(subject: Subject): { moments: Moments; about: string } {
  const { values, about } = targetValues(subject);
  const spreads = [...subject.values, values].map((column) => statisticsOf(column).std);
  if (spreads[0] === 0 && spreads[1] === 0)
    throw new UserError("Neither column varies, so there are no weights to learn. Choose other columns.");
  if (spreads[2] === 0)
    throw new UserError(
      "The target has only one value, so there is nothing to learn. Choose another target.",
    );
  const extreme = spreads.findIndex((spread) => spread > 1e60 || (spread > 0 && spread < 1e-60));
  if (extreme >= 0)
    throw new UserError(
      `The values of ${[...subject.names.map(quoted), about][extreme]} are too large or too small for a squared error. Scale it first, or choose another column.`,
    );
  return { moments: momentsOf(subject.values, values), about };
}

function stretchOf({ variances }: Moments): Pair {
  return both((axis) => {
    const ratio = Math.sqrt(variances[axis] / variances[1 - axis]);
    return ratio > NARROWEST_VALLEY && ratio < Infinity
      ? Number((ratio / (NARROWEST_VALLEY / 2)).toPrecision(1))
      : 1;
  });
}

/** The frame and the contours. They are laid out in stretched weights, and do not depend on the rate. */
function landscapeOf(
  moments: Moments,
  bowl: Bowl,
): Pick<DescentSide, "frame" | "stretch" | "contours" | "best"> {
  const [stretch, best] = [stretchOf(moments), bestWeights(bowl)];
  const [{ vector, lowest }] = bowl.directions;
  const overshoot = both((axis) => 2 * lowest * vector[axis]);
  const landmarks: Pair[] = [[0, 0], overshoot, both((axis) => 1.45 * best[axis])];
  const drawn = frameAround(
    landmarks.map((weights) => both((axis) => weights[axis] * stretch[axis])),
    0.14,
  );
  const farthest = 2 * (drawn[0][1] - drawn[0][0]);
  const [steep, shallow] = directionsOf(scaledMoments(moments, [1 / stretch[0], 1 / stretch[1]]));
  const contours = LEVELS.map((level) => {
    const [short, long] = [steep, shallow].map(
      ({ curvature }) => level * Math.sqrt((2 * excessLoss(bowl, 0, 0)) / curvature),
    );
    return Array.from({ length: CONTOUR_CORNERS }, (_, corner) => {
      const angle = (2 * Math.PI * corner) / CONTOUR_CORNERS;
      // An ellipse can be endless, so it is cut off outside the frame.
      const along = Math.min(long, farthest) * Math.cos(angle);
      const aside = Math.sign(Math.sin(angle)) * short * Math.sqrt(1 - (along / long) ** 2);
      return both(
        (axis) => best[axis] + (along * shallow.vector[axis] + aside * steep.vector[axis]) / stretch[axis],
      );
    });
  }).filter((contour) => contour.flat().every(Number.isFinite));
  return { frame: both((axis) => both((end) => drawn[axis][end] / stretch[axis])), stretch, contours, best };
}

/** Sparse steps are odd and even in turn, so that a lasting zigzag is still drawn as one. */
function drawnSteps(last: number): number[] {
  if (last <= EXACT_STEPS + SPARSE_STEPS) return Array.from({ length: last + 1 }, (_, step) => step);
  const sparse = Array.from({ length: SPARSE_STEPS - 1 }, (_, at) => {
    const step = EXACT_STEPS * (last / EXACT_STEPS) ** ((at + 1) / SPARSE_STEPS);
    return 2 * Math.floor(step / 2) + ((at + 1) % 2);
  });
  return [...drawnSteps(EXACT_STEPS), ...sparse, last];
}

function pathOf(bowl: Bowl, rate: number, last: number, frame: Frame): Pair[] {
  const path = drawnSteps(last).map((step) => weightsAfter(bowl, rate, step));
  const framesAway = (weights: Pair): number =>
    Math.hypot(...both((axis) => weights[axis] / (frame[axis][1] - frame[axis][0])));
  const lost = path.findIndex((weights) => !(framesAway(weights) < FRAMES_FOLLOWED));
  if (lost < 0) return path;
  // The step that leaves keeps its direction, at a length that a browser can draw.
  const shortened = both((axis) => (FRAMES_FOLLOWED * path[lost][axis]) / framesAway(path[lost]));
  return [...path.slice(0, lost), ...(shortened.every(Number.isFinite) ? [shortened] : [])];
}

/** Both descents at one step, or at their end. */
export async function descentDigest(table: Table, cell: LiveCell, atStep = Infinity): Promise<DescentDigest> {
  const [subject, scaler] = [subjectOf(table, cell), columnScalerOf(cell)];
  const { moments: raw, about } = remember(subject, "regression", () => regressionOf(subject));
  const maps = await fitScaler(subject, scaler);
  const moments = [raw, scaledMoments(raw, [slopeOf(maps[0]), slopeOf(maps[1])])];
  if (moments[1].variances.every((variance) => variance === 0))
    throw new UserError(`${scaler} makes both columns constant. Choose another scaler or other columns.`);
  const bowls = both((side) => bowlOf(moments[side]));
  const scaledRate = cell.scaledRate ?? suitableRate(bowls[1]);
  const rates = [cell.sameRate ? scaledRate : (cell.rawRate ?? suitableRate(bowls[0])), scaledRate];
  const counts = both((side) => stepsToArrive(bowls[side], rates[side]));
  const ends = counts.map((count) => Math.min(count ?? DIVERGING_STEPS, MOST_STEPS));
  const lastStep = Math.max(...ends);
  const sides = both((side): DescentSide => {
    const [bowl, rate, steps, other] = [bowls[side], rates[side], counts[side], counts[1 - side]];
    const landscape = landscapeOf(moments[side], bowl);
    const step = Math.min(atStep, ends[side]);
    const isBehind = steps !== undefined && other !== undefined && 2 * other < step;
    return {
      ...landscape,
      rate,
      divergingRate: divergingRate(bowl),
      steps,
      step,
      path: pathOf(bowl, rate, step, landscape.frame),
      loss: bowl.lowestLoss + excessLoss(bowl, rate, step),
      whenOtherArrived: isBehind ? { step: other, weights: weightsAfter(bowl, rate, other) } : undefined,
    };
  });
  const isCollinear =
    bowls[0].directions[1].curvature === 0 && raw.variances.every((variance) => variance > 0);
  return {
    names: subject.names,
    scaler,
    sides,
    lastStep,
    lowestLoss: bowls[0].lowestLoss,
    notes: [
      `Linear regression of ${about} on all ${countOf(subject.rows.length, subject.rowWord)}, with the best intercept at every step.`,
      `The loss is half the mean squared error. Steps are counted until ${formatNumber(100 * (1 - REMAINING_SHARE))}% of its possible decrease is reached.`,
      ...(isCollinear ? ["One column repeats the other, so the minimum is a whole line."] : []),
      ...subject.notes,
      ...flatteningNotes(subject, maps),
    ],
  };
}
