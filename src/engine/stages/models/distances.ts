import type { Table } from "../../table/table";
import { dominantFeatures, scalingFix } from "../core/dominant-features";
import type { StageContext } from "../core/stage";
import { inputVector } from "../core/vector-input";
import type { ModelParams } from "./model";

/** For models that measure distance, to which a feature adds in proportion to its variance. */
export function hintAtDistances(table: Table, { featuresCol }: ModelParams, context: StageContext): void {
  const vector = inputVector(table, featuresCol);
  const dominant = dominantFeatures(table, vector);
  if (!dominant) return;
  const [supplies, its] = dominant.count === 1 ? ["supplies", "its"] : ["supply", "their"];
  context.notice({
    level: "hint",
    message: `${dominant.names} ${supplies} ${dominant.share} of the squared distance between rows, because ${its} numbers are spread the widest. Scale first to give each feature the same weight.`,
    fixes: [scalingFix(table, vector, "featuresCol")],
  });
}
