import { call } from "../../export/python/template";
import { X } from "../../export/sklearn/feature-wise";
import { sklearnForm } from "../../export/sklearn/form";
import { dct } from "./dct";

export const dctInSklearn = sklearnForm(dct, (step) =>
  step.mapVector(
    step.run.params.inputCol,
    undefined,
    call(step.run.params.inverse ? "fft.idct" : "fft.dct", [X], { norm: "ortho" }),
  ),
);
