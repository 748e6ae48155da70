import * as z from "zod/mini";
import { assertFits } from "../../table/limits";
import { getColumn } from "../../table/table";
import { slotName } from "../../table/vector";
import { formatNumber } from "../../wording";
import { singleForm } from "../core/column-forms";
import { assertOnePerFeature } from "../core/features";
import { JavaRandom } from "../core/java-random";
import { param } from "../core/params";
import { project } from "../core/projection";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { assertFinite, inputVector, suggestVector, vectorOutput, weightedSum } from "../core/vector-input";
import {
  addHashes,
  assertTables,
  HASHES_SUFFIX,
  numHashTablesParam,
  seedParam,
  SUGGESTED_TABLES,
  suggestedBuckets,
  tableName,
} from "./hashing";

const LISTED_TABLES = 20;

const { inputCol, outputCol } = singleForm("vector");

/** Datar and others (2004), "Locality-Sensitive Hashing Scheme Based on p-Stable Distributions". */
export const bucketedRandomProjectionLsh = defineStage({
  id: "BucketedRandomProjectionLSH",
  group: "Find similar rows",
  summary: "Near rows share a bucket",
  description:
    "Projects each row onto random lines, and cuts each line into buckets of equal length. Rows that are close in Euclidean distance tend to share a bucket, so a search need only look there.",
  keywords: ["nearest neighbours", "locality-sensitive hashing", "Euclidean distance", "similarity search"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    bucketLength: param.number({
      label: "Bucket length",
      help: "Longer buckets hold more rows, near and far.",
      above: 0,
      transformOnly: true,
    }),
    numHashTables: numHashTablesParam,
    seed: seedParam(772209414),
    outputCol,
  },
  fitted: {
    randUnitVectors: param.json({
      label: "Directions",
      help: "For each table, a random direction of length 1.",
      schema: z.array(z.array(z.number())),
      expects: "a list of numbers for each table",
    }),
  },
  formula: () => String.raw`h = \left\lfloor \frac{u \cdot x}{\text{bucket length}} \right\rfloor`,
  fedBy: "VectorAssembler",

  suggest: (table) =>
    suggestVector(table, newestVector(table), "hashes", (vector) => ({
      ...suggestedBuckets(vector, table.rowCount),
      numHashTables: SUGGESTED_TABLES,
    })),
  outputs: (params) => vectorOutput(params, HASHES_SUFFIX),

  fit(training, params) {
    const { size } = getColumn(training, params.inputCol, "vector");
    assertFits(size * params.numHashTables, "The random directions", "Use fewer hash tables.");
    const random = new JavaRandom(params.seed);
    const randUnitVectors = Array.from({ length: params.numHashTables }, () => {
      const draws = Array.from({ length: size }, () => random.nextGaussian());
      const shrink = 1 / Math.sqrt(draws.reduce((sum, draw) => sum + draw * draw, 0));
      return draws.map((draw) => draw * shrink);
    });
    return { randUnitVectors };
  },

  async transform(table, params, { randUnitVectors }, { task }) {
    const vector = inputVector(table, params.inputCol);
    assertTables("randUnitVectors", randUnitVectors, params.numHashTables, table.rowCount);
    for (const direction of randUnitVectors) assertOnePerFeature("direction", direction, vector.size);
    assertFinite(table, vector);
    const positions = await project(
      vector,
      table.rowCount,
      randUnitVectors.map((direction) => Float64Array.from(direction)),
      task,
    );
    return addHashes(
      table,
      params,
      positions.values.map((position) => Math.floor(position / params.bucketLength)),
    );
  },

  learned({ input, params, fitted }) {
    const vector = inputVector(input, params.inputCol);
    const listed = fitted.randUnitVectors.slice(0, LISTED_TABLES);
    return [
      {
        title: `Random directions${params.numHashTables > listed.length ? ` of the first ${LISTED_TABLES} tables` : ""}`,
        header: ["Feature", ...listed.map((_, slot) => tableName(slot))],
        rows: listed[0]
          .slice(0, LEARNED_ROWS)
          .map((_, slot) => [slotName(vector, slot), ...listed.map((direction) => direction[slot])]),
        totalRows: vector.size,
      },
    ];
  },

  explain: ({ input, params, fitted }, { row, slot }) => ({
    working: `⌊(${weightedSum(inputVector(input, params.inputCol), row, (feature) => fitted.randUnitVectors[slot][feature])}) ÷ ${formatNumber(params.bucketLength)}⌋`,
    note: "the row's position along this table's random direction, in whole buckets",
  }),

  picture: async (run, choices, task) =>
    (await import("./neighbours.picture")).neighboursPicture(run, "Euclidean", choices, task),
});
