import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addLinearScaler, savedVectors } from "./linear-scaler.spark";
import { minMaxScaler } from "./min-max-scaler";

export const minMaxScalerInSpark = sparkForm(minMaxScaler, (cell) =>
  addLinearScaler(
    cell,
    {
      className: "MinMaxScaler",
      passed: ["inputCol", "min", "max"],
      saved: ({ originalMin, originalMax }) => savedVectors({ originalMin, originalMax }),
    },
    {
      spread: py`fitted.originalMax.toArray() - fitted.originalMin.toArray()`,
      centre: py`fitted.originalMin.toArray()`,
      target: [cell.params.min, cell.params.max],
    },
    {
      centre: "min({x})",
      spread: "max({x}) - min({x})",
      isCentred: true,
      target: [cell.params.min, cell.params.max],
    },
  ),
);
