import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { noticeCarried } from "../../export/spark/spark-stage";
import { inverseQuantileCurve, quantileCurve } from "./quantile-curve.spark";
import { quantileTransformer } from "./quantile-transformer";

export const quantileTransformerInSpark = sparkForm(quantileTransformer, (cell) => {
  const isNormal = cell.params.outputDistribution === "normal";
  cell.inverseCurves = () =>
    cell.fitted.quantiles.map((landmarks) => inverseQuantileCurve(landmarks, isNormal));
  addCurves(
    cell,
    cell.fitted.quantiles.map((landmarks) => quantileCurve(landmarks, isNormal)),
  );
  noticeCarried(cell, "Spark has no quantile transform");
});
