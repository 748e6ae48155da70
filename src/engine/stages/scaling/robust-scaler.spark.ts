import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { exactQuantiles } from "../../export/spark/spark-stage";
import { addLinearScaler, centredLists, savedVectors } from "./linear-scaler.spark";
import { robustScaler } from "./robust-scaler";

export const robustScalerInSpark = sparkForm(robustScaler, (cell) => {
  const { withCentering, withScaling } = cell.params;
  addLinearScaler(
    cell,
    {
      className: "RobustScaler",
      passed: ["inputCol", "withCentering", "withScaling", "lower", "upper"],
      changes: exactQuantiles(cell),
      saved: ({ range, median }) => savedVectors({ range, median }),
    },
    centredLists(py`fitted.median.toArray()`, py`fitted.range.toArray()`, withCentering, withScaling),
  );
});
