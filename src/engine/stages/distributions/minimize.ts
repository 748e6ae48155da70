const GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;
/** Near a minimum a function is flat to within rounding over about this fraction. */
const TOLERANCE = 1e-8;
/** Golden-section steps alone narrow the widest range of numbers to the tolerance in about 1,500 steps. */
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

/**
 * One step of parabolic interpolation, or nothing unless three points close to `guess` bracket the minimum.
 */
export async function refineMinimum(
  cost: (x: number) => Promise<number>,
  guess: number,
  low: number,
  high: number,
): Promise<number | undefined> {
  const radius = Math.sqrt(TOLERANCE) * (Math.abs(guess) + 1);
  if (!(guess - radius > low && guess + radius < high)) return undefined;
  const points: Point[] = [];
  for (const x of [guess - radius, guess, guess + radius]) points.push({ x, y: await cost(x) });
  return points[1].y < Math.min(points[0].y, points[2].y) ? vertexOf(points) : undefined;
}

/**
 * The minimum of a unimodal function by Brent's method: parabolic interpolation through the best three
 * points, and a golden-section step whenever those steps stop shrinking. After `mostSteps` it gives the
 * lowest point that it has seen.
 * Brent (1973), "Algorithms for Minimization without Derivatives", chapter 5.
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
    const smallestStep = TOLERANCE * (Math.abs(x) + 1);
    const wider = high - x > x - low ? high - x : low - x;
    if (Math.abs(wider) <= 2 * smallestStep) return x;
    const vertex = best.length === 3 ? vertexOf(best) : NaN;
    const isParabolic = vertex > low && vertex < high && Math.abs(vertex - x) < stepBefore / 2;
    let step = isParabolic ? vertex - x : GOLDEN_SECTION * wider;
    [stepBefore, lastStep] = [isParabolic ? lastStep : Math.abs(wider), Math.abs(step)];
    if (Math.abs(step) < smallestStep) step = Math.sign(wider) * smallestStep;
    const next = { x: x + step, y: await cost(x + step) };
    if (next.y < y) [low, high] = step > 0 ? [x, high] : [low, x];
    else [low, high] = step > 0 ? [low, next.x] : [next.x, high];
    best = [...best, next].sort((a, b) => a.y - b.y).slice(0, 3);
  }
  return best[0].x;
}
