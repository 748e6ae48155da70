import { NORMS } from "../../notebook/live-pictures";
import type { LiveCell } from "../../notebook/schema";
import { toPlainJson } from "../../stages/core/params";
import { invertLinear } from "../../table/linear";
import { quantilesOf } from "../../table/quantiles";
import type { Table } from "../../table/table";
import { countOf, formatNumber, shortLabels } from "../../wording";
import { type Colouring, drawnTarget } from "./colouring";
import { both, type Frame, frameAround, type Pair } from "./plane";
import {
  type ColumnScaler,
  columnScalerOf,
  describeSample,
  fitScaler,
  flatteningNotes,
  runOnPair,
  samplePoints,
  scalePoint,
  slopeOf,
  type Subject,
  subjectOf,
} from "./subject";

/** The rows at one stop on their way from raw to scaled. */
export interface GeometryStop {
  name: string;
  /** How the points get here from the stop before. */
  move?: "subtract" | "divide";
  caption: string;
  axisLabels: Pair<string>;
  points: Pair[];
  /** Opposite corners of the box that the scaler measures. */
  box?: Pair<Pair>;
  /** The shape that the points have landed on. */
  shape?: (typeof NORMS)[keyof typeof NORMS]["shape"];
  frame: Frame;
}

export interface GeometryDigest {
  scaler: string;
  stops: GeometryStop[];
  shades: number[];
  colouring: Colouring;
  notes: string[];
}

/** What a scaler learns, in words, and its box: between two scaled values, or else between two quantiles. */
interface Measures {
  centre?: string;
  spread: string;
  box: string;
  ends?: Pair;
  quantiles?: Pair;
}

const MEASURES: Record<ColumnScaler, Measures> = {
  StandardScaler: {
    centre: "mean",
    spread: "standard deviation",
    box: "reaches one standard deviation from the mean",
    ends: [-1, 1],
  },
  MinMaxScaler: {
    centre: "minimum",
    spread: "range",
    box: "goes from the minimum to the maximum",
    ends: [0, 1],
  },
  RobustScaler: {
    centre: "median",
    spread: "interquartile range",
    box: "goes from the first quartile to the third",
    quantiles: [0.25, 0.75],
  },
  MeanNormalizer: { centre: "mean", spread: "range", box: "goes from the minimum to the maximum" },
  MaxAbsScaler: {
    spread: "largest absolute value",
    box: "reaches the largest absolute value",
    ends: [-1, 1],
  },
};

const LENGTHS = {
  L1: "the sum of its absolute values",
  L2: "its distance from the origin",
  max: "its largest absolute value",
};

const ORIGIN: Pair = [0, 0];
const UNIT_SQUARE: Pair[] = [
  [-1, -1],
  [1, 1],
];

function framed(stop: Omit<GeometryStop, "frame">, others: readonly Pair[] = []): GeometryStop {
  return { ...stop, frame: frameAround([ORIGIN, ...stop.points, ...(stop.box ?? []), ...others], 0.04) };
}

async function scalerStops(
  subject: Subject,
  scaler: ColumnScaler,
  names: Pair<string>,
): Promise<GeometryStop[]> {
  const maps = await fitScaler(subject, scaler);
  const { centre, spread, box: boxIs, ends, quantiles = [0, 1] } = MEASURES[scaler];
  const sides = both((axis) =>
    ends ? ends.map((end) => invertLinear(maps[axis], end)) : quantilesOf(subject.training[axis], quantiles),
  );
  const [points, box] = [samplePoints(subject), both((end) => both((axis) => sides[axis][end]))];
  const moved = (move: (point: Pair) => Pair): { points: Pair[]; box: Pair<Pair> } => ({
    points: points.map(move),
    box: both((end) => move(box[end])),
  });
  const differences = both((axis) => {
    const value = maps[axis].centre;
    return `${names[axis]} ${value < 0 ? "+" : "−"} ${formatNumber(Math.abs(value))}`;
  });
  const centred = moved((point) => both((axis) => point[axis] - maps[axis].centre));
  const raw = { name: "Raw", caption: `The box ${boxIs}.`, axisLabels: names, points, box };
  const divided = framed({
    name: "Divided",
    move: "divide",
    caption: `${centre ? `Subtract each column's ${centre}, then divide by its` : "Divide each column by its"} ${spread}. The box becomes a square.`,
    axisLabels: both((axis) =>
      slopeOf(maps[axis]) === 0
        ? `${names[axis]}, now ${formatNumber(maps[axis].offset)}`
        : `${centre ? `(${differences[axis]})` : names[axis]} ÷ ${formatNumber(maps[axis].spread)}`,
    ),
    ...moved((point) => scalePoint(maps, point)),
  });
  if (!centre) return [framed(raw), divided];
  return [
    // The first frame has room for the points to slide to the origin.
    framed(raw, centred.points),
    framed({
      name: scaler === "MinMaxScaler" ? "Shifted" : "Centred",
      move: "subtract",
      caption: `Subtract each column's ${centre}. The points move together, and no distance changes.`,
      axisLabels: differences,
      ...centred,
    }),
    divided,
  ];
}

async function normalizedStop(
  from: GeometryStop,
  norm: keyof typeof NORMS,
  names: Pair<string>,
): Promise<GeometryStop> {
  const { p, shape } = NORMS[norm];
  const columns = both((axis) => Float64Array.from(from.points, (point) => point[axis]));
  const [across, up] = await runOnPair("Normalizer", toPlainJson({ p }), columns);
  const points = from.points.map((_, row): Pair => [across.values[row], up.values[row]]);
  const zeros = points.filter(([x, y]) => x === 0 && y === 0).length;
  const exception = zeros > 0 ? `, except ${countOf(zeros, "row")} of zeros` : "";
  return framed(
    {
      name: "Normalized",
      move: "divide",
      caption: `Divide each row by ${LENGTHS[norm]}. Every row moves to the unit ${shape}${exception}.`,
      axisLabels: both((axis) => `${names[axis]} ÷ row length`),
      points,
      shape,
    },
    UNIT_SQUARE.map(([x, y]) => [1.2 * x, 1.2 * y]),
  );
}

async function stopsOf(subject: Subject, cell: LiveCell): Promise<GeometryStop[]> {
  const names = shortLabels(subject.names, 26) as Pair<string>;
  if (cell.scaler !== "Normalizer") return scalerStops(subject, columnScalerOf(cell), names);
  const norm = cell.norm ?? "L2";
  if (cell.standardize === false) {
    const caption = "Normalizer keeps only the direction of each row from the origin.";
    const raw = framed({ name: "Raw", caption, axisLabels: names, points: samplePoints(subject) });
    return [raw, await normalizedStop(raw, norm, names)];
  }
  const stops = await scalerStops(subject, "StandardScaler", names);
  const scores = both((axis) => `z-score of ${names[axis]}`);
  return [...stops, await normalizedStop(stops.at(-1)!, norm, scores)];
}

export async function geometryDigest(table: Table, cell: LiveCell): Promise<GeometryDigest> {
  const subject = subjectOf(table, cell);
  const { colouring, outcomes, shadeOf } = drawnTarget(subject);
  const isStandardized = cell.scaler === "Normalizer" && cell.standardize !== false;
  return {
    scaler: isStandardized ? "StandardScaler, then Normalizer" : (cell.scaler ?? "StandardScaler"),
    stops: await stopsOf(subject, cell),
    shades: Array.from(outcomes, shadeOf),
    colouring,
    notes: [
      `${describeSample(subject)}, on axes with equal units.`,
      ...subject.notes,
      ...flatteningNotes(subject, await fitScaler(subject, columnScalerOf(cell))),
    ],
  };
}
