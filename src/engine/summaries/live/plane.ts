import { FRAME_ASPECT } from "../../notebook/live-pictures";

/** One for the horizontal axis and one for the vertical, or one for the raw side and one for the scaled. */
export type Pair<T = number> = [T, T];

/** The part of the plane that a picture shows: the low and high end of each axis. */
export type Frame = Pair<Pair>;

export function both<T>(make: (at: 0 | 1) => T): Pair<T> {
  return [make(0), make(1)];
}

/** The smallest frame with equal units on both axes that holds the points, with a margin around them. */
export function frameAround(points: readonly Pair[], margin = 0.06): Frame {
  const ends = both((axis) => {
    const values = points.map((point) => point[axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  const middle = both((axis) => ends[axis][0] / 2 + ends[axis][1] / 2);
  const needed = Math.max((ends[0][1] - middle[0]) / FRAME_ASPECT, ends[1][1] - middle[1]);
  const halfHeight = (needed || Math.max(...middle.map(Math.abs)) || 1) * (1 + 2 * margin);
  const halves = [halfHeight * FRAME_ASPECT, halfHeight];
  return both((axis) => [middle[axis] - halves[axis], middle[axis] + halves[axis]]);
}

export function isInside(frame: Frame, point: Pair): boolean {
  return point.every((value, axis) => value >= frame[axis][0] && value <= frame[axis][1]);
}
