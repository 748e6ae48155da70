import type { GeometryStop } from "../../engine/summaries/live/geometry";
import type { Frame, Pair } from "../../engine/summaries/live/plane";

/** A subtraction is watched in a still frame for this share of its time, and then the frame closes in. */
const SLIDING_SHARE = 0.6;

function eased(share: number): number {
  const within = Math.max(0, Math.min(1, share));
  return within * within * (3 - 2 * within);
}

function evenly(from: number, to: number, share: number): number {
  return from + (to - from) * share;
}

/** By equal factors in equal times, so that a division by a million can be followed. */
function byFactors(from: number, to: number, share: number): number {
  return to / from > 0 && to / from < Infinity ? from * (to / from) ** share : evenly(from, to, share);
}

/** The origin, which both frames hold, moves evenly across the screen while the frame's size changes by factors. */
function frameBetween(from: Frame, to: Frame, share: number): Frame {
  return from.map(([low, high], axis) => {
    const [fromSize, toSize] = [high - low, to[axis][1] - to[axis][0]];
    const size = byFactors(fromSize, toSize, share);
    const start = size * evenly(low / fromSize, to[axis][0] / toSize, share);
    return [start, start + size];
  }) as Frame;
}

/** The picture at a position between stops: 1.5 is halfway from the second to the third. */
export function stopAt(stops: readonly GeometryStop[], position: number): GeometryStop {
  const [from, to] = [stops[Math.floor(position)], stops[Math.ceil(position)]];
  if (from === to) return to;
  const share = position % 1;
  const slides = to.move === "subtract";
  const moved = eased(slides ? share / SLIDING_SHARE : share);
  const zoomed = eased(slides ? (share - SLIDING_SHARE) / (1 - SLIDING_SHARE) : share);
  const between = (starts: readonly Pair[], ends: readonly Pair[]): Pair[] =>
    starts.map(
      (start, at) =>
        start.map((value, axis) => (slides ? evenly : byFactors)(value, ends[at][axis], moved)) as Pair,
    );
  return {
    ...to,
    points: between(from.points, to.points),
    box: from.box && to.box && (between(from.box, to.box) as Pair<Pair>),
    frame: frameBetween(from.frame, to.frame, zoomed),
  };
}
