import { stageCellsOf } from "../../../src/engine/notebook/schema";
import { fileTrials } from "../file-trials";
import { fullFileTrials } from "../full-file-trials";
import { modelTrials } from "../model-trials";
import { dataCellTrials, lessonTrials } from "../notebook-trials";
import { preparingTrials, testRowTrials } from "../preparing-trials";
import { stageTrials } from "../stage-trials";
import { suggestedTrials } from "../suggested-trials";
import { tableTrials } from "../table-trials";
import type { Trial } from "../trial";
import type { SparkTrial, Way } from "./jobs";
import { pipelineTrials } from "./pipeline-trials";

/** By trial: the warning that must name why its script gives another table. */
const DECLARED_DIFFERENCES: [trial: RegExp, warning: RegExp][] = [
  [/^reads JSON values over several lines/, /on one line/],
  [/^reads gzip/, /ends in \.gz/],
  [/^test rows through a GroupBy/, /grouped with the training rows/],
  [/^VectorIndexer on an unseen sparse zero/, /a zero that it was not fitted on/],
  [/^StringIndexer on 2e23/, /On Java 17/],
  [/^Normalizer \{\} on huge values/, /overflows in Spark/],
  [/^UnivariateFeatureSelector: ANOVA, (large offsets|a perfect feature)$/, /Spark's F test/],
  [/^RegexTokenizer x\* differs/, /Spark may cut/],
  [/^Interaction: categories in indexed × x(, pinned)?$/, /loses category 0/],
];

/** Spark has no nearest-neighbour model, and the exports say so. */
export const NOT_IN_SPARK = /^KNeighbors/;

function isInSpark({ notebook }: Trial): boolean {
  return stageCellsOf(notebook).every(({ stage, off }) => off || !NOT_IN_SPARK.test(stage));
}

/** What a case shows of its stages: each parameter that it sets, each choice, gaps and sparse vectors. */
function traitsOf({ name, notebook }: Trial): string[] {
  return stageCellsOf(notebook).flatMap(({ stage, params = {}, fitted }) => {
    if (fitted) return `${stage} pinned ${"inputCols" in params}`;
    const settings = Object.entries(params).map(([key, value]) =>
      /^(handleInvalid|strategy|method|outputDistribution|how|match|function)$/.test(key)
        ? `${key}=${value}`
        : key,
    );
    return [...settings, ...(name.match(/missing|sparse|true and false|crowded \S+/g) ?? [])].map(
      (trait) => `${stage} ${trait}`,
    );
  });
}

/** Few cases that together have every trait, since all of them would take half an hour. */
function covering(trials: readonly Trial[]): Trial[] {
  const uncovered = new Set(trials.flatMap(traitsOf));
  const gain = (trial: Trial): number => traitsOf(trial).filter((trait) => uncovered.has(trait)).length;
  const chosen = new Set<Trial>();
  while (uncovered.size > 0) {
    const best = trials.reduce((one, other) => (gain(other) > gain(one) ? other : one));
    chosen.add(best);
    for (const trait of traitsOf(best)) uncovered.delete(trait);
  }
  return trials.filter((trial) => chosen.has(trial));
}

function tried(trials: readonly Trial[], waysOf: (trial: Trial) => Way[], prefix = ""): SparkTrial[] {
  return trials.map((trial) => ({
    ...trial,
    name: prefix + trial.name,
    ways: waysOf(trial),
    warns: DECLARED_DIFFERENCES.find(([name]) => name.test(trial.name))?.[1],
  }));
}

export async function sparkTrials(allCases: boolean): Promise<SparkTrial[]> {
  const cases = (await stageTrials()).filter(isInSpark);
  const few = covering(cases);
  function waysOfCase(trial: Trial): Way[] {
    // A script that fits again has Java's own digits for labels, so only the model shows the difference.
    if (trial.name === "StringIndexer on 2e23") return ["model"];
    const ways: Way[] = few.includes(trial) ? ["script", "snippet"] : ["script"];
    // A model is the same whether or not its values were pinned.
    return trial.name.endsWith(", pinned") ? ways : [...ways, "model"];
  }
  return [
    ...tried((await lessonTrials()).filter(isInSpark), ({ asCommand }) =>
      asCommand ? ["command", "notebook", "snippet", "last cell", "model"] : ["script", "snippet", "model"],
    ),
    ...tried(dataCellTrials(), () => ["script", "notebook", "model"]),
    ...tried(await tableTrials(), ({ notebook }) =>
      stageCellsOf(notebook).length > 1 ? ["script", "snippet", "model"] : ["script"],
    ),
    ...tried(testRowTrials(), () => ["script"]),
    ...tried(preparingTrials(), () => ["script", "snippet", "model"]),
    ...tried(modelTrials().filter(isInSpark), () => ["script", "snippet", "model"]),
    ...tried(await suggestedTrials(), () => ["script", "snippet", "model"]),
    ...pipelineTrials(allCases),
    ...tried(await fileTrials(), () => ["script"]),
    ...tried(fullFileTrials("spark"), () => ["script"]),
    ...tried(allCases ? cases : few, waysOfCase, "case "),
  ];
}
