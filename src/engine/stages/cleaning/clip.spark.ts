import { addCurves, takesVector } from "../../export/spark/curves";
import { addFittedSql, quantileSql } from "../../export/spark/fitted-sql";
import { sparkForm } from "../../export/spark/form";
import { noticeCarried } from "../../export/spark/spark-stage";
import { type Curve, sqlDouble } from "../../export/spark/sql";
import { boundsOf, clip } from "./clip";

function clipSql(x: string, floor?: string, ceiling?: string): string {
  const limit = (test: string, bound?: string): string =>
    bound ? `WHEN ${x} ${test} ${bound} THEN ${bound} ` : "";
  return floor || ceiling ? `CASE ${limit("<", floor)}${limit(">", ceiling)}ELSE ${x} END` : x;
}

const unless = (bound: number | undefined, open: number): string | undefined =>
  bound === undefined || bound === open ? undefined : sqlDouble(bound);

function clipCurve([floor, ceiling]: (number | undefined)[]): Curve {
  return (x) => clipSql(x, unless(floor, -Infinity), unless(ceiling, Infinity));
}

export const clipInSpark = sparkForm(clip, (cell) => {
  const { min, max, lowerQuantile, upperQuantile } = cell.params;
  if (!clip.learns!(cell.params)) return addCurves(cell, clipCurve([min, max]));
  if (cell.refits && !takesVector(cell)) {
    const [floor, ceiling] = [lowerQuantile, upperQuantile].map((p) =>
      p === undefined ? undefined : quantileSql(p),
    );
    const formula = clipSql(
      "{x}",
      floor ? "{floor}" : unless(min, -Infinity),
      ceiling ? "{ceiling}" : unless(max, Infinity),
    );
    addFittedSql(cell, formula, { floor, ceiling });
    return;
  }
  noticeCarried(cell, "Spark has no stage that clips a vector");
  const { fitted } = cell;
  const curves = (lowerQuantile === undefined ? fitted.ceilings : fitted.floors)!.map((_, at) =>
    clipCurve(boundsOf(cell.params, fitted, at)),
  );
  addCurves(cell, curves);
});
