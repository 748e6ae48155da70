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
      missingSpoilsFit: true,
      saved: ({ std, mean }) => savedVectors({ std, mean }),
    },
    centredLists(
      py`fitted.mean.toArray()`,
      py`fitted.std.toArray()`,
      cell.params.withMean,
      cell.params.withStd,
    ),
    {
      centre: "avg({x})",
      spread: cell.params.withStd ? "IF(count({x}) = 1, 0, stddev({x}))" : undefined,
      isCentred: cell.params.withMean,
    },
  ),
);
