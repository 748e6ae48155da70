import { partOf } from "../../batches";
import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import type { Task } from "../../task";
import { quoted } from "../../wording";
import { eigensystemOf } from "../core/eigen";
import { covarianceOf } from "./covariance";

export interface Axis {
  /** Its part of the total variance. */
  share: number;
  loadings(): number[];
}

/** An axis and its opposite are equally right. This picks the one whose first largest loading is positive. */
function oriented(loadings: number[]): number[] {
  const largest = loadings.reduce((most, loading) => Math.max(most, Math.abs(loading)), 0);
  const leading = loadings.find((loading) => Math.abs(loading) >= largest * (1 - 1e-9))!;
  return loadings.map((loading) => (leading < 0 ? 0 - loading : loading + 0));
}

const knownAxes = new WeakMap<object, Axis[]>();

/** The axes that an earlier fit found for this vector, if there was one. */
export function axesFoundFor(vector: VectorColumn): Axis[] | undefined {
  return knownAxes.get(vector.storage);
}

/**
 * The eigenvectors of the covariance matrix, by descending variance. They are cached, so that another `k`
 * costs only the projection.
 * Hotelling (1933), "Analysis of a Complex of Statistical Variables into Principal Components".
 */
export async function principalAxes(vector: VectorColumn, rowCount: number, task: Task): Promise<Axis[]> {
  const known = knownAxes.get(vector.storage);
  if (known) return known;
  const covariance = await covarianceOf(vector, rowCount, partOf(task, 0, 2));
  const total = covariance.reduce((sum, row, slot) => sum + row[slot], 0);
  if (!Number.isFinite(total)) {
    throw new UserError(`The values in ${quoted(vector.name)} are too large to square. Scale them first.`);
  }
  const system = await eigensystemOf(
    covariance.map((row) => row.map((value) => value / (total || 1))),
    partOf(task, 1, 2),
  );
  const axes = Array.from(system.values, (share, at): Axis => {
    let loadings: number[] | undefined;
    return {
      share: Math.min(1, Math.max(0, share)),
      loadings: () => (loadings ??= oriented([...system.vector(at)])),
    };
  }).sort((a, b) => b.share - a.share);
  knownAxes.set(vector.storage, axes);
  return axes;
}
