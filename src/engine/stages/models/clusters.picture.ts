import { assignClusters } from "../../models/k-means";
import { featureMoments, pickRows, rowsOf } from "../../models/rows";
import { meanLabel } from "../../models/scores";
import type { RawParams } from "../../problems";
import { isMissing, type VectorColumn } from "../../table/column";
import { isCategorical } from "../../table/kinds";
import { cellLabel } from "../../table/labels";
import { targetOf } from "../../table/roles";
import { allRows } from "../../table/rows";
import { getColumn, rowNumber, type Table } from "../../table/table";
import { slotName, slotValue } from "../../table/vector";
import type { Task } from "../../task";
import type { StageRun } from "../core/stage";
import { featureColumns } from "../core/suggestions";
import { type CountCell, countCells, MOST_DRAWN_CLASSES } from "./confusion.picture";
import { isInside } from "./labels";
import type { ModelParams } from "./model";
import { drawnRows, partsOf, type TestRows, valuesAt } from "./parts";

export interface ClusterPoint {
  row: number;
  number: number;
  x: number;
  y: number;
  cluster: number;
  isTest: boolean;
}

export interface ClustersPicture {
  kind: "clusters";
  column: string;
  rowCount: number;
  /** Those in which the centres differ most, in that order. */
  features: { slot: number; name: string }[];
  featureCount: number;
  /** With one feature there is one axis, and the clusters are drawn one above the other. */
  axes: { slot: number; name: string }[];
  points: ClusterPoint[];
  centres: { x: number; y: number; size: number }[];
  /** The mean squared distance from a row's own centre, and from the mean of the training rows. */
  parts: { isTest: boolean; count: number; cost: number; guessing: number }[];
  testRows: TestRows;
  /** The clusters, down, against the classes of the target, or of a text column. */
  against?: { target: string; classes: string[]; cells: CountCell[] };
}

declare module "../core/picture" {
  interface PictureKinds {
    clusters: ClustersPicture;
  }
}

const MOST_OFFERED_FEATURES = 100;

function againstTarget(
  table: Table,
  vector: VectorColumn,
  clusters: Float64Array,
  clusterCount: number,
): ClustersPicture["against"] {
  const target = targetOf(table) ?? featureColumns(table, "text").find(isCategorical);
  if (
    !target ||
    !isCategorical(target) ||
    isInside(table, vector)(target) ||
    clusterCount > MOST_DRAWN_CLASSES
  )
    return undefined;
  const classes: string[] = [];
  const across = new Float64Array(table.rowCount).fill(NaN);
  for (let row = 0; row < table.rowCount; row++) {
    if (isMissing(target, row)) continue;
    const name = cellLabel(target, row);
    if (!classes.includes(name) && classes.push(name) > MOST_DRAWN_CLASSES) return undefined;
    across[row] = classes.indexOf(name);
  }
  const cells = countCells(allRows(table.rowCount), clusters, across, MOST_DRAWN_CLASSES);
  return {
    target: target.name,
    classes,
    cells: cells.filter((cell) => cell.down < clusterCount && cell.across < classes.length),
  };
}

export async function clustersPicture(
  { output, params, fitted }: StageRun<ModelParams, { clusterCenters: number[][] }>,
  choices: RawParams,
  task: Task,
): Promise<ClustersPicture> {
  const vector = getColumn(output, params.featuresCol, "vector");
  const rows = rowsOf(vector, output.rowCount);
  const centres = fitted.clusterCenters.map((centre) => Float64Array.from(centre));
  const { clusters, squares } = await assignClusters(centres, rows, task);
  const { parts, testRows } = partsOf(output);
  const { means } = await featureMoments(parts.length > 1 ? pickRows(rows, parts[0].rows) : rows, task);
  const fromMean = (await assignClusters([means], rows, task)).squares;
  const sizes = centres.map(() => 0);
  for (const cluster of clusters) sizes[cluster]++;

  const between = means.map((mean, slot) =>
    centres.reduce((sum, centre, at) => sum + sizes[at] * (centre[slot] - mean) ** 2, 0),
  );
  const features = [...between.keys()]
    .sort((a, b) => between[b] - between[a])
    .slice(0, MOST_OFFERED_FEATURES)
    .map((slot) => ({ slot, name: slotName(vector, slot) }));
  const axes = [choices.across, choices.up]
    .slice(0, features.length)
    .map((chosen, at) => features.find(({ name }) => name === chosen) ?? features[at]);
  const place = (valueIn: (slot: number) => number, cluster: number): { x: number; y: number } => ({
    x: axes[0] ? valueIn(axes[0].slot) : 0,
    y: axes[1] ? valueIn(axes[1].slot) : cluster,
  });
  return {
    kind: "clusters",
    column: params.predictionCol,
    rowCount: output.rowCount,
    features,
    featureCount: vector.size,
    axes,
    points: drawnRows(allRows(output.rowCount)).map((row) => ({
      ...place((slot) => slotValue(vector, row, slot), clusters[row]),
      row,
      number: rowNumber(output, row),
      cluster: clusters[row],
      isTest: output.isTest?.[row] === 1,
    })),
    centres: centres.map((centre, at) => ({ ...place((slot) => centre[slot], at), size: sizes[at] })),
    parts: parts.map((part) => ({
      isTest: part.isTest,
      count: part.rows.length,
      cost: meanLabel(valuesAt(squares, part.rows)),
      guessing: meanLabel(valuesAt(fromMean, part.rows)),
    })),
    testRows,
    against: againstTarget(output, vector, clusters, centres.length),
  };
}
