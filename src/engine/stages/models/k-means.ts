import * as z from "zod/mini";
import { assertFits } from "../../table/limits";
import { addColumns } from "../../table/table";
import { forEachEntry, slotName } from "../../table/vector";
import { countOf, formatNumber, listOf } from "../../wording";
import { param } from "../core/params";
import { unusablePin } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { inputVector } from "../core/vector-input";
import { hintAtDistances } from "./distances";
import {
  featureRows,
  featuresCol,
  firstPrediction,
  modelOutputs,
  predictionCol,
  predictionColumn,
  suggestColumns,
} from "./model";

const LISTED_CLUSTERS = 20;

export const kMeans = defineStage({
  id: "KMeans",
  group: "Models",
  summary: "Group the rows into k clusters",
  description:
    "Finds k centres, and gives each row the number of the nearest. It keeps the best of ten k-means++ starts, where Spark makes one k-means‖ start, so Spark may number the clusters differently or find worse ones.",
  keywords: ["k-means", "clustering", "clusters", "segments", "centroids", "unsupervised", "model"],
  reference: "Spark",
  params: {
    featuresCol,
    k: param.number({
      label: "Clusters",
      help: "How many centres to find.",
      default: 2,
      integer: true,
      min: 2,
      max: 1000,
      slider: { min: 2, max: 10, step: 1 },
    }),
    seed: param.number({
      label: "Seed",
      help: "Decides the starting centres.",
      default: 1,
      integer: true,
      advanced: true,
    }),
    maxIter: param.number({
      label: "Most iterations",
      help: "How many times the centres may move.",
      default: 20,
      integer: true,
      min: 0,
      max: 10_000,
      advanced: true,
    }),
    tol: param.number({
      label: "Tolerance",
      help: "It stops once no centre moves farther than this.",
      default: 1e-4,
      min: 0,
      advanced: true,
    }),
    distanceMeasure: param.choice({
      label: "Distance",
      help: "Spark's cosine distance is not supported. A Normalizer in front has much the same effect.",
      default: "euclidean",
      options: { euclidean: "Euclidean" },
      advanced: true,
      shownWhen: { param: "distanceMeasure" },
    }),
    initMode: param.choice({
      label: "Start in Spark",
      help: "Only passed on to Spark. Scalebook always starts with k-means++.",
      default: "k-means||",
      options: { "k-means||": "k-means‖", random: "Random rows" },
      advanced: true,
      shownWhen: { param: "initMode" },
    }),
    initSteps: param.number({
      label: "Steps of k-means‖",
      help: "Only passed on to Spark.",
      default: 2,
      integer: true,
      min: 1,
      advanced: true,
      shownWhen: { param: "initSteps" },
    }),
    predictionCol,
  },
  fitted: {
    clusterCenters: param.json({
      label: "Centres",
      help: "For each cluster, the mean of each feature.",
      schema: z.array(z.array(z.number())).check(z.minLength(1)),
      expects: "a list of numbers for each cluster",
    }),
  },
  formula: () => String.raw`\text{cluster} = \arg\min_c \lVert x - \mu_c \rVert`,
  fedBy: "VectorAssembler",
  suggest(table) {
    const vector = newestVector(table);
    return vector && { ...suggestColumns(table, vector), k: 3 };
  },
  outputs: (params) => modelOutputs(params),

  async fit(training, params, context) {
    const rows = featureRows(training, params);
    assertFits(8 * params.k * rows.size, "The search for the centres", "Lower k, or use fewer features.");
    const { fitKMeans } = await import("../../models/k-means");
    const { centres, converged } = await fitKMeans(rows, params, context.task);
    if (centres.length < params.k) {
      context.notice({
        level: "warning",
        message: `There ${centres.length === 1 ? "is" : "are"} only ${countOf(centres.length, "distinct row")} to learn from, and so no more clusters than that.`,
      });
    }
    if (!converged) {
      context.notice({
        level: "info",
        message: `The centres were still moving after ${countOf(params.maxIter, "iteration")}.`,
        fixes: params.maxIter < 300 ? [{ label: "Allow 300", params: { maxIter: 300 } }] : [],
      });
    }
    return { clusterCenters: centres.map((centre) => Array.from(centre)) };
  },

  async transform(table, params, { clusterCenters }, context) {
    const rows = featureRows(table, params, clusterCenters[0].length);
    if (clusterCenters.some((centre) => centre.length !== rows.size))
      throw unusablePin("clusterCenters", "has lists of different lengths");
    hintAtDistances(table, params, context);
    const { assignClusters } = await import("../../models/k-means");
    const centres = clusterCenters.map((centre) => Float64Array.from(centre));
    const { clusters } = await assignClusters(centres, rows, context.task);
    return addColumns(table, [predictionColumn(params, clusters)]);
  },

  learned({ input, params, fitted: { clusterCenters } }) {
    const vector = inputVector(input, params.featuresCol);
    const centres = clusterCenters.slice(0, LISTED_CLUSTERS);
    return [
      {
        title: centres.length < clusterCenters.length ? `The first ${LISTED_CLUSTERS} centres` : "Centres",
        header: ["Feature", ...centres.map((_, cluster) => `Cluster ${cluster}`)],
        rows: centres[0]
          .slice(0, LEARNED_ROWS)
          .map((_, slot) => [slotName(vector, slot), ...centres.map((centre) => centre[slot])]),
        totalRows: vector.size,
      },
    ];
  },

  example: firstPrediction,
  explain({ input, params, fitted }, { row }) {
    const distances = fitted.clusterCenters.map((centre) => {
      const gaps = [...centre];
      forEachEntry(inputVector(input, params.featuresCol), row, (slot, value) => (gaps[slot] -= value));
      return Math.sqrt(gaps.reduce((sum, gap) => sum + gap * gap, 0));
    });
    const nearest = [...distances.keys()].sort((a, b) => distances[a] - distances[b]);
    return {
      working: `nearest of ${listOf(
        nearest.map((at) => `centre ${at} (${formatNumber(distances[at])} away)`),
        3,
      )}`,
      note: "by Euclidean distance over all the features",
    };
  },

  picture: async (run, choices, task) =>
    (await import("./clusters.picture")).clustersPicture(run, choices, task),
});
