import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addLinearScaler, centredLists, savedVectors } from "./linear-scaler.spark";
import { standardScaler } from "./standard-scaler";

export const standardScalerInSpark = sparkForm(standardScaler, (cell) =>
  addLinearScaler(
    cell,
    {
      className: "StandardScaler",
      passed: ["inputCol", "withMean", "withStd"],
      saved: ({ std, mean }) => savedVectors({ std, mean }),
    },
    centredLists(
      py`model.mean.toArray()`,
      py`model.std.toArray()`,
      cell.params.withMean,
      cell.params.withStd,
    ),
  ),
);
