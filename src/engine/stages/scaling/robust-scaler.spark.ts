import { py } from "../../export/python/template";
import { quantileSql } from "../../export/spark/fitted-sql";
import { sparkForm } from "../../export/spark/form";
import { exactQuantiles } from "../../export/spark/spark-stage";
import { addLinearScaler, centredLists, savedVectors } from "./linear-scaler.spark";
import { robustScaler } from "./robust-scaler";

export const robustScalerInSpark = sparkForm(robustScaler, (cell) => {
  const { withCentering, withScaling, lower, upper, groupCols } = cell.params;
  addLinearScaler(
    cell,
    {
      className: "RobustScaler",
      passed: ["inputCol", "withCentering", "withScaling", "lower", "upper"],
      changes: groupCols?.length ? {} : exactQuantiles(cell),
      saved: ({ range, median }) => savedVectors({ range, median }),
    },
    centredLists(py`fitted.median.toArray()`, py`fitted.range.toArray()`, withCentering, withScaling),
    {
      centre: quantileSql(0.5),
      spread: withScaling ? `${quantileSql(upper)} - ${quantileSql(lower)}` : undefined,
      isCentred: withCentering,
    },
  );
});
