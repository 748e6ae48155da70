import { float, type PythonCode, type PythonValue } from "../../export/python/literals";
import { call, numbers, py, unless } from "../../export/python/template";
import { someFeature } from "../../export/sklearn/columns";
import type { Textbook, TransformerPart } from "../../export/sklearn/parts";
import { functionTransformer, type Step } from "../../export/sklearn/step";
import { type FeatureWise, inputFeatures } from "../core/feature-wise";
import type { StageRun } from "../core/stage";
import { groupColsOf } from "../core/within-groups";
import { pinnedMeasures, textbookWithinGroups } from "../core/within-groups.sklearn";

type ScalerStep = Step<FeatureWise, unknown>;

interface Formula {
  /** A function from one column to its centre and spread. */
  measure: PythonCode;
  /** The app's values. A list that a pinned stage has no use for may be absent. */
  centre: readonly number[] | undefined;
  spread: readonly number[] | undefined;
  centres: boolean;
  divides: boolean;
  range?: [number, number];
}

export interface Scaler {
  /** A subclass of scikit-learn's class, if it has one. False if that would refuse or round the notebook's values. */
  subclass?: PythonCode | false;
  undo: PythonCode;
  formula: Formula;
  textbook: Textbook;
}

function pinnedTextbook(step: ScalerStep, { centre, spread, centres, divides, range }: Formula): Textbook {
  const settings = {
    centre: centres && centre ? step.constant("centre", centre) : undefined,
    spread: divides && spread ? step.constant("spread", spread) : undefined,
    stretch: range && unless(1, range[1] - range[0]),
    low: range && unless(0, range[0]),
  };
  const differs = divides && spread?.includes(0) ? "A pinned spread of 0 is divided by here." : undefined;
  return { estimator: functionTransformer(py`rescale`, settings), differs, needsOrder: true };
}

function formulaSettings({ centres, divides, range }: Formula): Record<string, PythonValue | undefined> {
  return {
    centres: unless(true, centres),
    divides: unless(true, divides),
    feature_range: range && py`(${range[0]}, ${range[1]})`,
  };
}

function groupScaler(step: ScalerStep, formula: Formula, textbook: Textbook): TransformerPart {
  const { stage, params, pinned } = step.run;
  const groupCols = groupColsOf(params);
  const measureOf = (feature: number, group: number): PythonValue => {
    const { centre, spread, stretch } = stage.inverse!(
      step.run as unknown as StageRun,
      feature,
      group,
    ).linear!;
    return [centre, stretch === 0 ? 0 : spread].map(float);
  };
  const statistics = pinned ? pinnedMeasures(step, measureOf) : formula.measure;
  return step.transformer({
    estimator: call("GroupScaler", [groupCols, statistics], formulaSettings(formula)),
    inputs: [...step.inputs, ...groupCols],
    textbook: pinned ? undefined : textbookWithinGroups(textbook, groupCols),
  });
}

/** A column scaler: the subclass where that gives the app's values, and otherwise the formula. */
export function scaler(step: ScalerStep, { subclass, undo, formula, textbook }: Scaler): TransformerPart {
  const { pinned, input, params } = step.run;
  if (groupColsOf(params).length > 0) return groupScaler(step, formula, textbook);
  const plain = { ...textbook, hasInverse: true };
  if (subclass && !pinned)
    return step.transformer({ estimator: subclass, undo, perColumn: true, textbook: plain });
  const { measure, centre, spread } = formula;
  const list = (values: readonly number[] | undefined): PythonCode =>
    values ? numbers(values) : py`np.zeros(${inputFeatures(input, params).count})`;
  const statistics = pinned ? step.constant("statistics", [list(centre), list(spread)]) : measure;
  return step.transformer({
    estimator: call("FormulaScaler", [statistics], formulaSettings(formula)),
    undo: py`undo_formula`,
    perColumn: !pinned,
    comment:
      !pinned &&
      subclass === false &&
      py`# scikit-learn's class would refuse or round these values: sparse, extreme or far from 0.`,
    textbook: pinned ? pinnedTextbook(step, formula) : plain,
  });
}

export function hasConstant(step: ScalerStep): boolean {
  return someFeature(step.run.input, step.inputs, (_size, deviation) => deviation === 0);
}
