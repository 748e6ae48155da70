import type { LinearModel } from "../../models/design";
import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { forEachEntry, slotName } from "../../table/vector";
import { formatNumber, listOf, shorten } from "../../wording";
import { param } from "../core/params";
import type { StageContext } from "../core/stage";
import { MOST_TERMS, weightedSum } from "../core/vector-input";

const USUAL_ITERATIONS = 100;

export const regParam = param.number({
  label: "L2 penalty",
  help: "How strongly large coefficients are penalized. 0 fits the training rows as closely as possible.",
  default: 0,
  min: 0,
});

/** What both of Spark's linear models take besides `regParam`. */
export const linearParams = {
  standardization: param.boolean({
    label: "Standardize inside",
    help: "Penalize the coefficients of standardized features, so that their units make no difference.",
    default: true,
  }),
  fitIntercept: param.boolean({
    label: "Intercept",
    help: "Fit a constant term.",
    default: true,
    advanced: true,
  }),
  elasticNetParam: param.number({
    label: "Share of L1",
    help: "Only 0 is supported: the penalty is L2.",
    default: 0,
    min: 0,
    max: 1,
    advanced: true,
    shownWhen: { param: "elasticNetParam" },
  }),
  maxIter: param.number({
    label: "Most iterations",
    help: "When Spark stops. Scalebook ignores it and solves to the optimum, and so do its exports.",
    default: USUAL_ITERATIONS,
    integer: true,
    min: 0,
    advanced: true,
    shownWhen: { param: "maxIter" },
  }),
  tol: param.number({
    label: "Tolerance",
    help: "Ignored, as maxIter is.",
    default: 1e-6,
    min: 0,
    advanced: true,
    shownWhen: { param: "tol" },
  }),
};

export function assertL2(params: { regParam: number; elasticNetParam: number }): void {
  if (params.elasticNetParam === 0 || params.regParam === 0) return;
  throw new UserError(
    "An L1 penalty (lasso or elastic net) is not supported, only L2 (ridge). Set elasticNetParam to 0.",
    [{ label: "Use L2", params: { elasticNetParam: undefined } }],
  );
}

export function reportConvergence(converged: boolean, maxIter: number, context: StageContext): void {
  if (!converged) {
    context.notice({
      level: "warning",
      message:
        "The fit reached its limit of steps before the optimum, so the coefficients are approximate. A larger L2 penalty (regParam) makes it converge.",
    });
  } else if (maxIter < USUAL_ITERATIONS) {
    context.notice({
      level: "info",
      message: `Scalebook solves to the optimum. With maxIter = ${maxIter}, Spark may stop before it.`,
    });
  }
}

/** With so few rows for each feature, a model with no penalty fits their noise. */
export function isWide(featureCount: number, rowCount: number): boolean {
  return featureCount > 5 && featureCount * 20 > rowCount;
}

export function scoreWorking(
  { intercept, coefficients }: LinearModel,
  vector: VectorColumn,
  row: number,
): string {
  return `${formatNumber(intercept)} + ${weightedSum(vector, row, (slot) => coefficients[slot])}`;
}

/** The features of a written sum, which leaves out the zeros. */
export function termNames(vector: VectorColumn, row: number): string {
  const slots: number[] = [];
  forEachEntry(vector, row, (slot, value) => value !== 0 && slots.push(slot));
  const names = slots.slice(0, MOST_TERMS).map((slot) => shorten(slotName(vector, slot), 24));
  return slots.length > 0 ? ` (${listOf(names, MOST_TERMS, slots.length)})` : "";
}

/** Whether scaling the features can change this model's predictions. */
export function scalingNote(params: { regParam: number; standardization: boolean }): string {
  if (params.standardization)
    return "Spark's linear models standardize each feature inside, and so does this one: rescaling a feature does not change the predictions.";
  return params.regParam > 0
    ? "Standardizing inside is off, so the penalty depends on each feature's units, and scaling matters."
    : "With no penalty, rescaling a feature does not change the predictions.";
}
