import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { addLinearScaler, savedVectors } from "./linear-scaler.spark";
import { maxAbsScaler } from "./max-abs-scaler";

export const maxAbsScalerInSpark = sparkForm(maxAbsScaler, (cell) =>
  addLinearScaler(
    cell,
    { className: "MaxAbsScaler", passed: ["inputCol"], saved: ({ maxAbs }) => savedVectors({ maxAbs }) },
    { spread: py`fitted.maxAbs.toArray() + (fitted.maxAbs.toArray() == 0)` },
    { spread: "IF(max(abs({x})) = 0, 1, max(abs({x})))", isCentred: false },
  ),
);
