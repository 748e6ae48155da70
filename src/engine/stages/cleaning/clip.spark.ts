import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { type Curve, sqlDouble } from "../../export/spark/sql";
import type { ParamsOf } from "../core/stage";
import { clip } from "./clip";

function clipCurve({ min, max }: ParamsOf<typeof clip>): Curve {
  const limit = (x: string, test: string, bound?: number): string =>
    bound === undefined ? "" : `WHEN ${x} ${test} ${sqlDouble(bound)} THEN ${sqlDouble(bound)} `;
  return (x) =>
    (min ?? max) === undefined ? x : `CASE ${limit(x, "<", min)}${limit(x, ">", max)}ELSE ${x} END`;
}

export const clipInSpark = sparkForm(clip, (cell) => addCurves(cell, clipCurve(cell.params)));
