import type { RawParams, StageDraft } from "../problems";
import { assemblableFeatures } from "../stages/core/suggestions";
import type { Column } from "../table/column";
import { missingCount } from "../table/statistics";
import { listOf } from "../wording";
import { type Step, stepOf } from "./refit";
import type { Study } from "./study";

/** One way to prepare the features: a row of the comparison. */
export interface Variant {
  id: string;
  kind: "raw" | "scaler" | "pipeline" | "without";
  title: string;
  /** The columns of a stage that is off, which tell two of one name apart. */
  detail?: string;
  /** The variant that it is compared with. */
  baseline?: string;
  cells: Step[];
  /** The cell that is switched off. */
  omits?: string;
}

/** Each with the settings that textbooks mean by its name. */
export const SCALERS: Record<string, RawParams> = {
  MinMaxScaler: {},
  StandardScaler: { withMean: true },
  RobustScaler: { withCentering: true },
  MaxAbsScaler: {},
  Normalizer: {},
};

/** The stages that scale these features in place. */
export function scalerDrafts(stage: string, features: readonly Column[]): StageDraft[] {
  const numbers = features.filter(({ type }) => type === "number");
  const inputs: RawParams[] = [
    ...(numbers.length > 0 ? [{ inputCols: numbers.map(({ name }) => name) }] : []),
    ...features.filter(({ type }) => type === "vector").map(({ name }) => ({ inputCol: name })),
  ];
  const drafts = inputs.map((input) => ({ stage, params: { ...input, ...SCALERS[stage], replace: true } }));
  const incomplete = numbers.filter((column) => missingCount(column) > 0).map(({ name }) => name);
  // One missing value would leave its whole row without a length.
  return stage === "Normalizer" && incomplete.length > 0
    ? [{ stage: "Imputer", params: { inputCols: incomplete, strategy: "median", replace: true } }, ...drafts]
    : drafts;
}

export function variantsOf({ table, runs }: Study): Variant[] {
  const features = assemblableFeatures(table);
  const scaled = Object.keys(SCALERS).map((stage): Variant => ({
    id: stage,
    kind: "scaler",
    title: stage,
    baseline: "raw",
    cells: scalerDrafts(stage, features).map((draft, at) => ({
      ...draft,
      kind: "stage",
      id: `scaler ${at}`,
    })),
  }));
  const cells = runs.map(stepOf);
  const whole: Variant = { id: "pipeline", kind: "pipeline", title: "Your pipeline", baseline: "raw", cells };
  const omissions = runs.map(({ cellId, stage, read }): Variant => ({
    id: `without ${cellId}`,
    kind: "without",
    title: stage.id,
    detail: listOf(
      read.slice(0, 2).map(({ name }) => name),
      2,
      read.length,
    ),
    baseline: whole.id,
    cells,
    omits: cellId,
  }));
  return [
    { id: "raw", kind: "raw", title: "Raw", cells: [] },
    ...scaled.filter((variant) => variant.cells.length > 0),
    ...(runs.length > 0 ? [whole, ...omissions] : []),
  ];
}
