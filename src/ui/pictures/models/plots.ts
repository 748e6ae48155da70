import * as Plot from "@observablehq/plot";
import type { ClusterPoint, ClustersPicture } from "../../../engine/stages/models/clusters.picture";
import type { CountCell } from "../../../engine/stages/models/confusion.picture";
import type {
  PredictedPart,
  PredictedPoint,
  PredictionsPicture,
} from "../../../engine/stages/models/predictions.picture";
import { countOf, formatNumber, shorten, shortLabels } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour, valueScale } from "../../charts/style";

const SCATTER_HEIGHT = 290;

function rangeOf(values: readonly number[]): [number, number] {
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 0];
  const margin = (high - low) * 0.03 || Math.abs(low) * 0.1 || 1;
  return [low - margin, high + margin];
}

function scatterFrame(
  width: number,
  across: [string, [number, number]],
  up: [string, [number, number]],
): Plot.PlotOptions {
  const y = valueScale(up[1], SCATTER_HEIGHT, "y");
  const x = valueScale(across[1], width - y.labelWidth, "x");
  const labelled = (name: string): Plot.ScaleOptions => ({
    label: shorten(name, Math.floor(width / CHARACTER_WIDTH) - 10),
    labelArrow: false,
    nice: false,
    grid: true,
  });
  return {
    height: SCATTER_HEIGHT,
    marginLeft: y.labelWidth + 4,
    marginRight: x.labelWidth / 2,
    marginTop: 24,
    marginBottom: 38,
    x: { ...x, ticks: Math.max(3, x.ticks), ...labelled(across[0]), labelAnchor: "center" },
    y: { ...y, ...labelled(up[0]) },
  };
}

/** Both parts share one range on both axes, so that the diagonal is a perfect prediction. */
export function plotPredictions(
  { parts, target, guess }: PredictionsPicture,
  { points, isTest }: PredictedPart,
  width: number,
): Plot.PlotOptions {
  const range = rangeOf(
    parts.flatMap((part) => part.points.flatMap(({ actual, predicted }) => [actual, predicted])),
  );
  const place = { x: "actual", y: "predicted" };
  const title = ({ number, actual, predicted }: PredictedPoint): string =>
    `Row ${number}\nActual ${formatNumber(actual)}\nPredicted ${formatNumber(predicted)}`;
  return {
    ...scatterFrame(width, [`Actual ${target}`, range], ["Predicted", range]),
    marks: [
      Plot.ruleY([guess], { stroke: FAINT_INK, strokeDasharray: "4 4" }),
      Plot.dot(points, {
        ...place,
        r: points.length > 400 ? 2 : 3,
        fill: seriesColour(isTest ? 2 : 0),
        fillOpacity: 0.6,
      }),
      Plot.line(
        range.map((end) => [end, end]),
        { stroke: INK, strokeWidth: 1 },
      ),
      Plot.tip(points, Plot.pointer({ ...place, title })),
    ],
  };
}

export function plotClusters({ points, centres, axes }: ClustersPicture, width: number): Plot.PlotOptions {
  const all = [...points, ...centres];
  const [across, up] = [axes[0]?.name ?? "", axes[1]?.name ?? "Cluster"];
  const place = { x: "x", y: "y" };
  const colour = ({ cluster }: ClusterPoint): string => seriesColour(cluster);
  const r = points.length > 400 ? 2.2 : 3;
  const title = (point: ClusterPoint): string =>
    `Row ${point.number}: cluster ${point.cluster}\n${axes.map(({ name }, at) => `${name} ${formatNumber(at === 0 ? point.x : point.y)}`).join("\n")}`;
  const frame = scatterFrame(
    width,
    [across, rangeOf(all.map(({ x }) => x))],
    [up, rangeOf(all.map(({ y }) => y))],
  );
  return {
    ...frame,
    y:
      axes.length > 1
        ? frame.y
        : { ...frame.y, domain: [-0.5, centres.length - 0.5], ticks: undefined, interval: 1 },
    marks: [
      Plot.dot(
        points.filter(({ isTest }) => !isTest),
        { ...place, r, fill: colour, fillOpacity: 0.75 },
      ),
      Plot.dot(
        points.filter(({ isTest }) => isTest),
        { ...place, r, stroke: colour },
      ),
      Plot.dot(centres, {
        ...place,
        r: 10,
        fill: PAPER,
        stroke: (_, at) => seriesColour(at),
        strokeWidth: 2.5,
      }),
      Plot.text(centres, { ...place, text: (_, at) => String(at), fill: INK, fontWeight: 600 }),
      Plot.tip(points, Plot.pointer({ ...place, title })),
    ],
  };
}

export interface CountMatrix {
  cells: readonly CountCell[];
  down: { label: string; names: readonly string[] };
  across: { label: string; names: readonly string[] };
  /** The diagonal is correct, and the rest are errors. */
  hasDiagonal?: boolean;
}

/** Each cell is shaded by its share of its row, so that a rare class shows as clearly as a common one. */
export function plotCounts(
  { cells, down, across, hasDiagonal }: CountMatrix,
  width: number,
): Plot.PlotOptions {
  const downLabels = shortLabels(down.names, Math.min(18, Math.floor((width * 0.3) / CHARACTER_WIDTH)));
  const marginLeft = Math.max(...downLabels.map(({ length }) => length)) * CHARACTER_WIDTH + 32;
  const cellWidth = Math.min(110, (width - marginLeft) / across.names.length);
  const fitting = Math.floor(cellWidth / CHARACTER_WIDTH);
  const isTurned = fitting < 7 && across.names.some(({ length }) => length > fitting);
  const acrossLabels = shortLabels(across.names, isTurned ? 12 : fitting);
  const marginTop = isTurned
    ? 30 + Math.max(...acrossLabels.map(({ length }) => length)) * CHARACTER_WIDTH
    : 42;
  const totals = down.names.map((_, at) =>
    cells.reduce((sum, cell) => sum + (cell.down === at ? cell.count : 0), 0),
  );
  const place = { x: "across", y: "down" };
  const band = { type: "band", tickSize: 0, padding: 0.05, labelAnchor: "center" } as const;
  return {
    height: marginTop + down.names.length * (down.names.length > 5 ? 28 : 48) + 4,
    marginLeft,
    marginTop,
    marginRight: Math.max(0, width - marginLeft - cellWidth * across.names.length),
    marginBottom: 4,
    x: {
      ...band,
      axis: "top",
      domain: [...across.names.keys()],
      label: shorten(across.label, 30),
      tickFormat: (at: number) => acrossLabels[at],
      tickRotate: isTurned ? -90 : 0,
    },
    y: {
      ...band,
      domain: [...down.names.keys()],
      label: down.label,
      tickFormat: (at: number) => downLabels[at],
    },
    opacity: { type: "identity" },
    marks: [
      Plot.cell(cells, { ...place, fill: "var(--sunken)" }),
      Plot.cell(cells, {
        ...place,
        fill: (cell) => seriesColour(hasDiagonal && cell.down !== cell.across ? 2 : 0),
        fillOpacity: (cell) => (cell.count > 0 ? 0.1 + (0.45 * cell.count) / totals[cell.down] : 0),
      }),
      Plot.text(cells, {
        ...place,
        text: ({ count }) => formatNumber(count),
        fill: ({ count }) => (count > 0 ? INK : FAINT_INK),
      }),
      Plot.tip(
        cells,
        Plot.pointer({
          ...place,
          maxRadius: 60,
          title: (cell) =>
            `${countOf(cell.count, "row")}\n${down.label}: ${down.names[cell.down]}\n${across.label}: ${across.names[cell.across]}`,
        }),
      ),
    ],
  };
}

export function describeCounts({ cells, down, across }: CountMatrix): string {
  return cells
    .filter(({ count }) => count > 0)
    .map(
      (cell) =>
        `${down.label} ${down.names[cell.down]}, ${across.label} ${across.names[cell.across]}: ${cell.count}.`,
    )
    .join(" ");
}
