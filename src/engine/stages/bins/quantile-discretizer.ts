import * as z from "zod/mini";
import { UserError } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { sortedValues, quantileRank, quantilesOf } from "../../table/quantiles";
import { missingCount } from "../../table/statistics";
import { getColumn } from "../../table/table";
import { countOf, quoted } from "../../wording";
import {
  assertOnePerColumn,
  type BothForms,
  bothForms,
  columnPairs,
  pairFields,
  suggestSingle,
} from "../core/column-forms";
import { assertFittable, featuresOf } from "../core/features";
import { anyNumber, param, relativeErrorParam } from "../core/params";
import { assertPinnedPerColumn, FIT_AGAIN, unusablePin } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import {
  addBuckets,
  BUCKET_FORMULA,
  BUCKET_SUFFIX,
  type Bucketing,
  explainBucket,
  faultOfSplits,
  missingBucketParam,
} from "./buckets";
import { columnToCut } from "./suggest-cuts";

const DEFAULT_BUCKETS = 2;

/** Up to here, picking out each quantile is quicker than one sort. */
const FEW_BUCKETS = 100;

function splitsOf({ values }: NumberColumn, bucketCount: number): number[] {
  const probabilities = Array.from({ length: bucketCount - 1 }, (_, at) => (at + 1) / bucketCount);
  const sorted = bucketCount > FEW_BUCKETS ? sortedValues(values) : undefined;
  const inner = sorted
    ? probabilities.map((probability) => sorted[quantileRank(probability, sorted.length)])
    : quantilesOf(values, probabilities);
  // A set also turns −0 into 0.
  return [...new Set([-Infinity, ...inner, Infinity])];
}

function bucketingsOf(params: BothForms, { splitsArray }: { splitsArray: number[][] }): Bucketing[] {
  const pairs = columnPairs(params, BUCKET_SUFFIX);
  assertPinnedPerColumn("splitsArray", splitsArray, pairs.length);
  return pairs.map((pair, at) => {
    const fault = faultOfSplits(splitsArray[at]);
    if (fault) throw unusablePin(`list of splits for ${quoted(pair.input)}`, fault);
    return { ...pair, splits: splitsArray[at] };
  });
}

const { inputCol, inputCols, ...naming } = bothForms(["number"]);
const bucketCountSpec = {
  label: "Buckets",
  help: "How many buckets to aim for. Tied values can leave fewer.",
  integer: true,
  min: 2,
  max: 1_000_000,
  slider: { min: 2, max: 20, step: 1 },
};

export const quantileDiscretizer = defineStage({
  id: "QuantileDiscretizer",
  group: "Bin",
  summary: "Into buckets of equal count",
  description:
    "Learns splits that put about the same number of rows in each bucket, then works as a Bucketizer. Buckets are narrow where values are common and wide where they are rare.",
  keywords: ["qcut", "KBinsDiscretizer", "equal frequency", "binning", "bins", "quartiles", "deciles"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    numBuckets: param.number({ ...bucketCountSpec, default: DEFAULT_BUCKETS }),
    numBucketsArray: param.perColumn(
      param.number({ ...bucketCountSpec, label: "Buckets for each column", advanced: true }),
    ),
    handleInvalid: { ...missingBucketParam, transformOnly: true },
    ...naming,
    relativeError: relativeErrorParam,
  },
  fitted: {
    splitsArray: param.json({
      label: "Splits",
      help: "The edges of each column's buckets.",
      schema: z.array(z.array(anyNumber)),
      expects: "a list of numbers for each column",
    }),
  },
  formula: () => String.raw`\begin{gathered} s_i = Q(i/k) \\ ${BUCKET_FORMULA} \end{gathered}`,

  suggest(table) {
    const column = columnToCut(table);
    if (!column) return undefined;
    return {
      ...suggestSingle(table, column, column.name + BUCKET_SUFFIX),
      numBuckets: 4,
      handleInvalid: missingCount(column) > 0 ? "keep" : undefined,
    };
  },

  outputs(params, input) {
    const pairs = columnPairs(params, BUCKET_SUFFIX);
    if (params.numBucketsArray && !params.inputCols)
      throw new UserError("numBucketsArray goes with inputCols. With inputCol, use numBuckets.");
    if (params.numBucketsArray && params.numBuckets !== DEFAULT_BUCKETS) {
      throw new UserError("Both numBuckets and numBucketsArray are set. Keep one of them.", [
        { label: "Keep one for each column", params: { numBuckets: undefined } },
        { label: "Keep one for all", params: { numBucketsArray: undefined } },
      ]);
    }
    assertOnePerColumn("numBucketsArray", params.numBucketsArray, params.inputCols ?? []);
    return pairFields(pairs, input);
  },

  fit(training, params, context) {
    const splitsArray = columnPairs(params, BUCKET_SUFFIX).map(({ input }, at) => {
      assertFittable(training, featuresOf(training, [input]));
      const wanted = params.numBucketsArray?.[at] ?? params.numBuckets;
      const splits = splitsOf(getColumn(training, input, "number"), wanted);
      if (splits.length < 3)
        throw new UserError(
          `Every quantile of ${quoted(input)} is infinite, so there is nowhere to cut. Filter out the infinite values.`,
        );
      if (splits.length <= wanted) {
        const message = `${quoted(input)} gets ${countOf(splits.length - 1, "bucket")}, not ${wanted}: equal values must be in the same bucket.`;
        context.notice({ level: "info", message });
      }
      return splits;
    });
    return { splitsArray };
  },

  transform: (table, params, fitted, context) =>
    addBuckets(table, bucketingsOf(params, fitted), params.handleInvalid, [FIT_AGAIN], context),

  learned: ({ params, fitted }) =>
    bucketingsOf(params, fitted).map(({ input, splits }) => ({
      title: input,
      header: ["Bucket", "From", "Up to"],
      rows: splits.slice(1, LEARNED_ROWS + 1).map((top, at) => [at, splits[at], top]),
      totalRows: splits.length - 1,
    })),

  explain: ({ output, params, fitted, pinned }, address) =>
    explainBucket(
      output,
      bucketingsOf(params, fitted),
      address,
      pinned ? "the splits are pinned" : "the splits are quantiles of the training rows",
    ),

  async picture(run, choices) {
    const { bucketsPicture } = await import("./cuts.picture");
    return bucketsPicture(run, bucketingsOf(run.params, run.fitted), choices);
  },
});
