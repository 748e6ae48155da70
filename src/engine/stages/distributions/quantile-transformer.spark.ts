import { py } from "../../export/python/template";
import { inSql, sqlBlock } from "../../export/spark/code";
import { compactTable } from "../../export/spark/constants";
import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { noticeCarried } from "../../export/spark/spark-stage";
import { type Curve, sqlArray, sqlDouble } from "../../export/spark/sql";
import { inverseQuantileSql, quantileSql } from "./quantile-curve.spark";
import { quantileTransformer } from "./quantile-transformer";

/** One curve for each feature. Code keeps the quantiles and the formula in a constant each. */
function curvesIn(
  cell: Lowering,
  quantiles: number[][],
  name: string,
  formulaOf: (count: number) => string,
): Curve[] {
  const { constants } = cell.program;
  // SQL reads a Python list as JSON, which has no infinities.
  const table =
    cell.isCode &&
    quantiles.flat().every(Number.isFinite) &&
    constants.named("quantiles", compactTable(quantiles));
  return quantiles.map((own, at) => {
    const formula = `IF(x IS NULL, NULL, ${formulaOf(own.length)})`;
    const body = cell.isCode ? inSql(constants.named(name, sqlBlock(formula))) : formula;
    const list = table
      ? `from_json('[${inSql(py`${table}[${at}]`)}]', 'array<array<double>>')`
      : `array(${sqlArray(own.map(sqlDouble))})`;
    return (value) => `zip_with(array(${value}), ${list},\n    (x, q) -> ${body})[0]`;
  });
}

export const quantileTransformerInSpark = sparkForm(quantileTransformer, (cell) => {
  const isNormal = cell.params.outputDistribution === "normal";
  cell.inverseCurves = (undoer) =>
    curvesIn(undoer, cell.fitted.quantiles, "inverse_quantile_sql", (count) =>
      inverseQuantileSql(count, isNormal),
    );
  addCurves(
    cell,
    curvesIn(cell, cell.fitted.quantiles, "quantile_sql", (count) =>
      quantileSql(count, isNormal, cell.isSnippet),
    ),
  );
  noticeCarried(cell, "Spark has no quantile transform");
});
