import { memo, type ReactElement } from "react";
import type { Colouring } from "../../engine/summaries/live/colouring";
import type { Neighbourhood, NeighboursScene, Regions } from "../../engine/summaries/live/neighbours";
import type { Pair } from "../../engine/summaries/live/plane";
import { formatNumber } from "../../engine/wording";
import { FAINT_INK, INK, PAPER } from "../../ui/charts/style";
import { colourScale, Dots } from "./Dots";
import { type Canvas, sizedCanvas } from "./Plane";

/** Nearest rows within this many pixels of the point are hidden by its cross. */
const CROWDED_PIXELS = 14;

export const RegionShapes = memo(
  ({ canvas, regions, colouring }: { canvas: Canvas; regions: Regions; colouring: Colouring }) => {
    const { width, height, shades } = regions;
    const paths = new Map<number, string>();
    for (let start = 0, end = 1; end <= shades.length; end++) {
      if (end % width !== 0 && shades[end] === shades[start]) continue;
      const run = `M${start % width} ${Math.floor(start / width)}h${end - start}v1h${start - end}z`;
      paths.set(shades[start], (paths.get(shades[start]) ?? "") + run);
      start = end;
    }
    const colour = colourScale(colouring);
    return (
      <g
        transform={`scale(${canvas.width / width} ${canvas.height / height})`}
        opacity={colouring.kind === "amount" ? 0.34 : 0.22}
        shapeRendering="crispEdges"
      >
        {Array.from(paths, ([shade, path]) => (
          <path key={shade} d={path} fill={colour(shade)} />
        ))}
      </g>
    );
  },
);

type Rows = Neighbourhood["nearest"];

/** The scene and the search arrive apart, so for a moment the search may name a row that the scene lacks. */
function placed(canvas: Canvas, points: readonly Pair[], rows: Rows): { at: number; x: number; y: number }[] {
  return rows
    .filter(({ at }) => points[at])
    .map(({ at }) => {
      const [x, y] = canvas.toPixels(points[at]);
      return { at, x, y };
    });
}

export function Squares({
  canvas,
  points,
  rows,
}: {
  canvas: Canvas;
  points: Pair[];
  rows: Rows;
}): ReactElement {
  return (
    <g stroke={INK} strokeWidth={1.3} fill="none">
      {placed(canvas, points, rows).map(({ at, x, y }) => (
        <rect key={at} x={x - 6} y={y - 6} width={12} height={12} />
      ))}
    </g>
  );
}

interface Props {
  canvas: Canvas;
  scene: NeighboursScene;
  points: Pair[];
  found: Neighbourhood;
}

/** The distance to the farthest of the nearest rows, in pixels along each axis. */
function radiiOf(canvas: Canvas, { place, nearest }: Neighbourhood): Pair {
  const { distance } = nearest.at(-1)!;
  const [[x, y], [right, top]] = [
    canvas.toPixels(place),
    canvas.toPixels([place[0] + distance, place[1] + distance]),
  ];
  return [Math.min(1e4, right - x), Math.min(1e4, y - top)];
}

/** The point, with lines to its nearest rows and the circle that holds them. */
export function Nearest({ canvas, scene, points, found }: Props): ReactElement {
  const colour = colourScale(scene.colouring);
  const [[cx, cy], [rx, ry]] = [canvas.toPixels(found.place), radiiOf(canvas, found)];
  const rows = placed(canvas, points, found.nearest);
  const cross = `M${cx - 4.5} ${cy - 4.5}l9 9m-9 0l9 -9`;
  return (
    <g stroke={INK} strokeWidth={1.4} strokeLinecap="round" fill="none">
      <ellipse cx={cx} cy={cy} rx={rx} ry={ry} strokeWidth={1} strokeOpacity={0.55} />
      <path d={rows.map(({ x, y }) => `M${cx} ${cy}L${x} ${y}`).join("")} />
      {rows.map(({ at, x, y }) => (
        <circle key={at} cx={x} cy={y} r={4.6} fill={colour(scene.shades[at])} />
      ))}
      <path d={cross} stroke={PAPER} strokeWidth={5.5} />
      <path d={cross} strokeWidth={2.6} />
    </g>
  );
}

/** The neighbourhood enlarged in a corner, where it is too small to see and the rows leave the corner free. */
export function Magnifier({ canvas, scene, points, found }: Props): ReactElement | null {
  const radius = Math.max(...radiiOf(canvas, found));
  const [size, reach] = [0.38 * canvas.height, 1.3 * found.nearest.at(-1)!.distance];
  const isCovered = (point: Pair): boolean => {
    const [x, y] = canvas.toPixels(point);
    return x < size + 10 && y < size + 10;
  };
  if (radius === 0 || radius > CROWDED_PIXELS || [found.place, ...points].some(isCovered)) return null;
  const [x, y] = found.place;
  const lens = sizedCanvas(
    [
      [x - reach, x + reach],
      [y - reach, y + reach],
    ],
    size,
    size,
  );
  const near = [...points.keys()].filter((at) =>
    lens.toPixels(points[at]).every((pixel) => pixel > 3 && pixel < size - 3),
  );
  return (
    <g transform="translate(6 6)">
      <path
        d={`M${size} ${size}L${canvas.toPixels(found.place).map((pixel) => pixel - 6)}`}
        stroke={FAINT_INK}
        strokeDasharray="3 3"
      />
      <rect width={size} height={size} rx={4} fill={PAPER} stroke={FAINT_INK} />
      <Dots
        canvas={lens}
        points={near.map((at) => points[at])}
        shades={near.map((at) => scene.shades[at])}
        colouring={scene.colouring}
      />
      <Nearest canvas={lens} scene={scene} points={points} found={found} />
      <text x={size + 5} y={11} fill={INK}>
        enlarged {formatNumber(Number((size / 2.6 / radius).toPrecision(2)))}×
      </text>
    </g>
  );
}
