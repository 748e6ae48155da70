const GOLDEN_CUT = (3 - Math.sqrt(5)) / 2;
/** Near a minimum a function is flat to within rounding over about this fraction. */
const RESOLUTION = 1e-8;
/** Golden cuts alone narrow the widest range of numbers to the resolution in about 1,500 steps. */
const MOST_STEPS = 5000;

interface Point {
  x: number;
  y: number;
}

function vertexOf([a, b, c]: Point[]): number {
  const slope = (b.y - a.y) / (b.x - a.x);
  const curvature = ((c.y - a.y) / (c.x - a.x) - slope) / (c.x - b.x);
  return curvature > 0 ? (a.x + b.x) / 2 - slope / (2 * curvature) : NaN;
}

/** The lowest point from three costs alone, or nothing unless they show that it lies right beside `guess`. */
export async function settleNear(
  cost: (x: number) => Promise<number>,
  guess: number,
  low: number,
  high: number,
): Promise<number | undefined> {
  const reach = Math.sqrt(RESOLUTION) * (Math.abs(guess) + 1);
  if (!(guess - reach > low && guess + reach < high)) return undefined;
  const points: Point[] = [];
  for (const x of [guess - reach, guess, guess + reach]) points.push({ x, y: await cost(x) });
  return points[1].y < Math.min(points[0].y, points[2].y) ? vertexOf(points) : undefined;
}

/**
 * Where a function with one valley is lowest, after Brent: it jumps to the vertex of the parabola through
 * the best three points, and cuts by the golden ratio whenever such jumps stop shrinking. At the cap
 * on its steps, it gives the lowest point that it has seen.
 */
export async function minimize(
  cost: (x: number) => Promise<number>,
  low: number,
  high: number,
  mostSteps: number = MOST_STEPS,
): Promise<number> {
  const start = low < 1 && high > 1 ? 1 : (low + high) / 2;
  let best: Point[] = [{ x: start, y: await cost(start) }];
  let [lastStep, stepBefore] = [Infinity, Infinity];
  for (let steps = 0; steps < mostSteps; steps++) {
    const { x, y } = best[0];
    const least = RESOLUTION * (Math.abs(x) + 1);
    const wider = high - x > x - low ? high - x : low - x;
    if (Math.abs(wider) <= 2 * least) return x;
    const vertex = best.length === 3 ? vertexOf(best) : NaN;
    const jumps = vertex > low && vertex < high && Math.abs(vertex - x) < stepBefore / 2;
    let step = jumps ? vertex - x : GOLDEN_CUT * wider;
    [stepBefore, lastStep] = [jumps ? lastStep : Math.abs(wider), Math.abs(step)];
    if (Math.abs(step) < least) step = Math.sign(wider) * least;
    const next = { x: x + step, y: await cost(x + step) };
    if (next.y < y) [low, high] = step > 0 ? [x, high] : [low, x];
    else [low, high] = step > 0 ? [low, next.x] : [next.x, high];
    best = [...best, next].sort((a, b) => a.y - b.y).slice(0, 3);
  }
  return best[0].x;
}
