import { numbers, py } from "../../export/python/template";
import { applied } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { elementwiseProduct } from "./elementwise-product";

export const elementwiseProductInSklearn = sklearnForm(elementwiseProduct, (step) =>
  step.mapVector(
    step.run.params.inputCol,
    py`weights = ${numbers(step.run.params.scalingVec)}`,
    applied((x, of) => py`${x} * ${of(py`weights`)}`, step.staysSparse()),
  ),
);
