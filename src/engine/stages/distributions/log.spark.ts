import { addCurves } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { type Curve, over, plus, sqlDouble, times } from "../../export/spark/sql";
import type { ParamsOf } from "../core/stage";
import { aboveZero } from "./above-zero.spark";
import { log } from "./log";

type LogParams = ParamsOf<typeof log>;

/** A snippet assumes that every value has a logarithm. */
function logCurve({ base, offset }: LogParams, isSnippet: boolean): Curve {
  const unit = Math.log(base);
  return (x) => {
    const lifted = plus(x, offset);
    const general = base === 10 || base === 2 ? `log${base}(${lifted})` : over(`ln(${lifted})`, unit);
    const nearZero = over(`log1p(${x})`, unit);
    if (isSnippet) return offset === 1 ? nearZero : general;
    const exact = offset === 1 ? `IF(abs(${x}) < 0.5, ${nearZero}, ${general})` : general;
    return aboveZero(lifted, "Log", exact);
  };
}

function inverseLogCurve({ base, offset }: LogParams): Curve {
  return (z) => {
    const value = plus(`power(${sqlDouble(base)}, ${z})`, -offset);
    return offset === 1 ? `IF(abs(${z}) < 0.5, expm1(${times(z, Math.log(base))}), ${value})` : value;
  };
}

export const logInSpark = sparkForm(log, (cell) => {
  cell.inverseCurves = () => inverseLogCurve(cell.params);
  addCurves(cell, logCurve(cell.params, cell.isSnippet));
});
