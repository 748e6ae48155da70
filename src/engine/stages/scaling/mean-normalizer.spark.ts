import { addCurves, takesVector } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { noticeCarried } from "../../export/spark/spark-stage";
import { addSqlScaler, linearMapOf } from "./in-sql.spark";
import { linearCurve } from "./linear-scaler.spark";
import { meanNormalizer } from "./mean-normalizer";

export const meanNormalizerInSpark = sparkForm(meanNormalizer, (cell) => {
  if (cell.params.groupCols?.length || (cell.refits && !takesVector(cell)))
    return addSqlScaler(cell, { centre: "avg({x})", spread: "max({x}) - min({x})", isCentred: true });
  noticeCarried(cell, "Spark has no mean normalization of a vector");
  addCurves(
    cell,
    cell.fitted.mean!.map((_, at) => linearCurve(linearMapOf(cell, at))),
  );
});
