import { py } from "../../export/python/template";
import { featureWise } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { round } from "./round";

export const roundInSklearn = sklearnForm(round, (step) =>
  featureWise(step, undefined, (x) => py`round_half_up(${x}, ${step.run.params.scale})`),
);
