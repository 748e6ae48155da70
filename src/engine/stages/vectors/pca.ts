import * as z from "zod/mini";
import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { addColumns, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, formatNumber, quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { dominantFeatures, scalingFix } from "../core/dominant-features";
import { assertOnePerFeature } from "../core/features";
import { param } from "../core/params";
import { project } from "../core/projection";
import { defineStage, LEARNED_ROWS, type StageContext } from "../core/stage";
import { newestVector } from "../core/suggestions";
import {
  assertFinite,
  inputVector,
  outputName,
  suggestVector,
  vectorOutput,
  weightedSum,
} from "../core/vector-input";
import { FIT_AGAIN } from "../core/pinned";
import { componentsPicture } from "./pca.picture";
import { principalAxes } from "./principal-axes";

const SUFFIX = "_PCA";

/** The time to find the axes grows with the cube of this. */
const MOST_FEATURES = 1024;
const LISTED_COMPONENTS = 20;

const componentName = (slot: number): string => `PC${slot + 1}`;
const percent = (share: number): string => `${formatNumber(share * 100, 3)}%`;

function assertDecomposable(training: Table, vector: VectorColumn, k: number): void {
  const has = `${quoted(vector.name)} has ${countOf(vector.size, "feature")}`;
  if (vector.size > MOST_FEATURES) {
    throw new UserError(
      `${has}, which is too large for PCA: it compares every pair, and the limit is ${countOf(MOST_FEATURES, "feature")}. Leave out the columns with most categories or words, lower numFeatures or vocabSize, or select features first.`,
    );
  }
  if (k > vector.size) {
    throw new UserError(
      `${has}, so it cannot give ${countOf(k, "component")}. Lower k.`,
      vector.size > 0 ? [{ label: `Keep ${vector.size}`, params: { k: vector.size } }] : [],
    );
  }
  if (training.rowCount < 2)
    throw new UserError("One row has no variance. PCA needs at least two rows to learn from.");
  assertFinite(training, vector);
}

function hintAtScale(table: Table, vector: VectorColumn, context: StageContext): void {
  const dominant = dominantFeatures(table, vector);
  if (!dominant) return;
  const { names, count, share } = dominant;
  context.notice({
    level: "hint",
    message:
      count === 1
        ? `${names} holds ${share} of all the variance because it has the largest spread, so PC1 is little more than that one feature. Scale first to give each feature the same weight.`
        : `${names} hold ${share} of all the variance because they have the largest spread, so the first components are little more than those features. Scale first to give each feature the same weight.`,
    fixes: [scalingFix(table, vector, "inputCol")],
  });
}

/** A share this small is rounding error. */
const LEAST_SHARE = 1e-14;

/** The shares fall, so the components without variance are the last ones. */
export function noVarianceMessage(explainedVariance: readonly number[]): string | undefined {
  const first = explainedVariance.findIndex((share) => share < LEAST_SHARE);
  if (first < 0) return undefined;
  const last = explainedVariance.length - 1;
  const names =
    first === last
      ? `${componentName(first)} has`
      : `${componentName(first)} ${last - first > 1 ? "to" : "and"} ${componentName(last)} have`;
  const cause =
    first === 0 ? "no feature varies" : `the training rows vary in only ${countOf(first, "direction")}`;
  return `${names} no variance, or too little to measure: ${cause}. Such a component is arbitrary, and Spark or scikit-learn may choose another.`;
}

function warnOfNoVariance(explainedVariance: readonly number[], context: StageContext): void {
  const message = noVarianceMessage(explainedVariance);
  const k = explainedVariance.findIndex((share) => share < LEAST_SHARE);
  if (message)
    context.notice({
      level: "warning",
      message,
      fixes: k > 0 ? [{ label: `Keep ${k}`, params: { k } }] : [],
    });
}

const { inputCol, outputCol } = singleForm("vector");

export const pca = defineStage({
  id: "PCA",
  group: "Vectors",
  summary: "Principal component analysis",
  description:
    "Finds the directions in which the rows vary most, and gives each row's position along the first k of them. As in Spark, rows are not centred before they are projected.",
  keywords: [
    "principal component analysis",
    "dimensionality reduction",
    "SVD",
    "decomposition",
    "eigenvectors",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    k: param.number({
      label: "Components",
      help: "How many directions to keep.",
      integer: true,
      min: 1,
      slider: { min: 1, max: 10, step: 1 },
    }),
    outputCol,
  },
  fitted: {
    pc: param.json({
      label: "Loadings",
      help: "For each feature, its weight in each component.",
      schema: z.array(z.array(z.number())),
      expects: "a list of numbers for each feature",
    }),
    explainedVariance: param.json({
      label: "Explained variance",
      help: "Each component's part of the total variance.",
      schema: z.array(z.number()),
      expects: "a list of numbers",
    }),
  },
  formula: () => String.raw`\text{PC}_j = \sum_i w_{ij}\, x_i`,
  fedBy: "VectorAssembler",
  suggest: (table) =>
    suggestVector(
      table,
      newestVector(table, MOST_FEATURES) ?? newestVector(table),
      "components",
      ({ size }) => ({ k: Math.min(2, size) }),
    ),
  outputs: (params) => vectorOutput(params, SUFFIX),

  async fit(training, params, { task }) {
    const vector = inputVector(training, params.inputCol);
    assertDecomposable(training, vector, params.k);
    const axes = await principalAxes(vector, training.rowCount, task);
    const kept = axes.slice(0, params.k);
    const loadings: number[][] = [];
    for (const axis of kept) {
      await task.checkpoint(1);
      loadings.push(axis.loadings());
    }
    return {
      pc: axes.map((_, slot) => loadings.map((weights) => weights[slot])),
      explainedVariance: kept.map(({ share }) => share),
    };
  },

  async transform(table, params, { pc, explainedVariance }, context) {
    const { k } = params;
    const vector = inputVector(table, params.inputCol);
    assertOnePerFeature("pc", pc, vector.size);
    if ([explainedVariance, ...pc].some((list) => list.length !== k)) {
      throw new UserError(
        `The fitted values are not for ${countOf(k, "component")}. Change k back, or fit again.`,
        [FIT_AGAIN],
      );
    }
    assertFits(table.rowCount * k, "The components", "Lower k.");
    hintAtScale(table, vector, context);
    warnOfNoVariance(explainedVariance, context);
    const directions = explainedVariance.map((_, component) =>
      Float64Array.from(pc, (weights) => weights[component]),
    );
    const storage = await project(vector, table.rowCount, directions, context.task);
    return addColumns(table, [
      {
        type: "vector",
        name: outputName(params, SUFFIX),
        size: k,
        nameOfSlot: componentName,
        storage,
      },
    ]);
  },

  learned({ input, params, fitted: { pc, explainedVariance } }) {
    const vector = inputVector(input, params.inputCol);
    const names = explainedVariance.map((_, slot) => componentName(slot));
    let together = 0;
    return [
      {
        title: "Explained variance",
        header: ["Component", "Share", "With those before"],
        rows: explainedVariance
          .slice(0, LEARNED_ROWS)
          .map((share, at) => [names[at], share, (together += share)]),
        totalRows: names.length,
      },
      {
        title:
          names.length > LISTED_COMPONENTS
            ? `Loadings of the first ${LISTED_COMPONENTS} components`
            : "Loadings",
        header: ["Feature", ...names.slice(0, LISTED_COMPONENTS)],
        rows: pc
          .slice(0, LEARNED_ROWS)
          .map((weights, slot) => [slotName(vector, slot), ...weights.slice(0, LISTED_COMPONENTS)]),
        totalRows: pc.length,
      },
    ];
  },

  explain: ({ input, params, fitted }, { row, slot }) => ({
    working: weightedSum(inputVector(input, params.inputCol), row, (feature) => fitted.pc[feature][slot]),
    note: `each feature times its loading in ${componentName(slot)}, which holds ${percent(fitted.explainedVariance[slot])} of the variance`,
  }),

  picture: componentsPicture,
});
