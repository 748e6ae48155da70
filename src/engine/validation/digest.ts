import type { FoldRule, ScoreName } from "../notebook/schema";
import type { Notice } from "../problems";
import { listOf } from "../wording";
import type { CrossValidation, VariantResult } from "./cross-validation";
import { LEARNERS } from "./learners";
import { meanOf, varianceOf, type Verdict, verdictOf } from "./scores";
import type { Variant } from "./variants";

export interface FoldScores {
  folds: number[];
  /** Given once every fold is done. */
  summary?: { mean: number; deviation: number; verdict?: Verdict };
}

export interface ComparedVariant extends Pick<Variant, "id" | "kind" | "title" | "detail"> {
  /** One for each model. */
  scores: FoldScores[];
  featureCount?: number;
  /** What sets it apart from the variant that it is compared with. */
  remarks: string[];
  refusal?: string;
}

/** What the scores of some models show. */
interface Finding {
  models: string;
  claim: string;
}

export interface ValidationDigest {
  /** From 0 to 1, which it is only when all is done. */
  progress: number;
  target: string;
  hasClasses: boolean;
  score: ScoreName;
  offeredScores: ScoreName[];
  rule: FoldRule;
  foldCount: number;
  rowCount: number;
  models: string[];
  guess: FoldScores;
  variants: ComparedVariant[];
  findings: Finding[];
  method: string[];
  notices: Notice[];
}

const CLASS_SCORES: ScoreName[] = ["accuracy", "balancedAccuracy"];
const NUMBER_SCORES: ScoreName[] = ["r2", "rmse", "mae"];

const verdictIn = (variant: ComparedVariant, model: number): Verdict | undefined =>
  variant.scores[model].summary?.verdict;

function scalerClaim(variants: readonly ComparedVariant[], model: number): string | undefined {
  const scalers = variants.filter(({ kind, refusal }) => kind === "scaler" && !refusal);
  if (scalers.length === 0 || scalers.some((scaler) => !verdictIn(scaler, model))) return undefined;
  const better = scalers.filter((scaler) => verdictIn(scaler, model) === "better").map(({ title }) => title);
  if (better.length === 0) return "No scaler helps by more than the noise.";
  if (better.length === scalers.length) return "Every scaler helps by more than the noise.";
  return `${listOf(better)} ${better.length > 1 ? "help" : "helps"} by more than the noise.`;
}

const PIPELINE_CLAIMS: Record<Verdict, string> = {
  better: "Your pipeline is better than the raw features.",
  worse: "Your pipeline is worse than the raw features.",
  noise: "Your pipeline is within the noise of the raw features.",
  same: "Your pipeline scores the same as the raw features.",
};

/** Models of which the same is to be said share a finding. */
function findingsOf(variants: readonly ComparedVariant[], models: readonly string[]): Finding[] {
  const whole = variants.find(({ kind }) => kind === "pipeline");
  const claims = models.map((_, model) => {
    const verdict = whole && verdictIn(whole, model);
    return [scalerClaim(variants, model), verdict && PIPELINE_CLAIMS[verdict]].filter(Boolean).join(" ");
  });
  return [...new Set(claims)].filter(Boolean).map((claim) => {
    const names = models.filter((_, model) => claims[model] === claim);
    return { models: listOf(names.map((name, at) => (at > 0 ? name.toLowerCase() : name))), claim };
  });
}

export function digestValidation(
  validation: CrossValidation,
  wanted: ScoreName | undefined,
): ValidationDigest {
  const { study, results, guesses, notices } = validation;
  const { folds, classCount } = study;
  const offered = classCount > 0 ? CLASS_SCORES : NUMBER_SCORES;
  const score = offered.find((name) => name === wanted) ?? offered[0];
  const heldOutRatio =
    meanOf(folds.map(({ heldOut }) => heldOut.length)) / meanOf(folds.map(({ training }) => training.length));

  const summarize = (values: number[], baseline: number[] = []): FoldScores => {
    if (values.length < folds.length) return { folds: values };
    const verdict =
      baseline.length === folds.length ? verdictOf(values, baseline, score, heldOutRatio) : undefined;
    return {
      folds: values,
      summary: { mean: meanOf(values), deviation: Math.sqrt(varianceOf(values)), verdict },
    };
  };
  const scoresIn = (result: VariantResult | undefined, model: number): number[] =>
    result?.folds.map((scores) => scores[model][score]!) ?? [];
  const variants = results.map((result): ComparedVariant => {
    const { id, kind, title, detail } = result.variant;
    const baseline = results.find(({ variant }) => variant.id === result.variant.baseline);
    const said = new Set(kind === "pipeline" ? [] : baseline?.remarks.values());
    return {
      id,
      kind,
      title,
      detail,
      scores: LEARNERS.map((_, model) => summarize(scoresIn(result, model), scoresIn(baseline, model))),
      featureCount: result.featureCount,
      remarks: [...result.remarks.values()].filter((remark) => !said.has(remark)),
      refusal: result.refusal,
    };
  });
  const models = LEARNERS.map(({ name }) => name(classCount > 0));
  return {
    progress: meanOf(results.map((result) => (result.refusal ? 1 : result.folds.length / folds.length))),
    target: study.target,
    hasClasses: classCount > 0,
    score,
    offeredScores: offered,
    rule: study.rule,
    foldCount: folds.length,
    rowCount: study.table.rowCount,
    models,
    guess: summarize(guesses.map((scores) => scores[score]!)),
    variants,
    findings: findingsOf(variants, models),
    method: [...study.method, ...LEARNERS.map(({ settings }) => settings(classCount > 0))],
    notices,
  };
}
