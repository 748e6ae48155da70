import { type Fix, UserError } from "../../problems";
import type { Column } from "../../table/column";
import { missingCount } from "../../table/statistics";
import { quoted } from "../../wording";
import {
  assertOnePerColumn,
  type BothForms,
  bothForms,
  columnPairs,
  pairFields,
  suggestSingle,
} from "../core/column-forms";
import { param, toPlainJson } from "../core/params";
import { defineStage } from "../core/stage";
import {
  addBuckets,
  BUCKET_FORMULA,
  BUCKET_SUFFIX,
  type Bucketing,
  explainBucket,
  faultOfSplits,
  missingBucketParam,
} from "./buckets";
import { columnToCut, roundCuts } from "./suggest-cuts";

interface Splits extends BothForms {
  splits: number[] | undefined;
  splitsArray: number[][] | undefined;
}

function bucketingsOf(params: Splits): Bucketing[] {
  const { inputCols, splits, splitsArray } = params;
  const pairs = columnPairs(params, BUCKET_SUFFIX);
  if (inputCols ? splits || !splitsArray : splitsArray || !splits) {
    throw new UserError(
      "Give the edges of the buckets: splits with inputCol, or splitsArray with inputCols.",
    );
  }
  assertOnePerColumn("splitsArray", splitsArray, inputCols ?? []);
  return pairs.map((pair, at) => {
    const own = splits ?? splitsArray![at];
    const fault = faultOfSplits(own);
    if (fault)
      throw new UserError(`The splits of ${quoted(pair.input)} ${fault}. An example is −∞, 0, 10, ∞.`);
    return { ...pair, splits: own };
  });
}

function openEndsFix({ splits, splitsArray }: Splits): Fix {
  const open = (edges: number[]): number[] => [-Infinity, ...edges.filter(Number.isFinite), Infinity];
  const params = toPlainJson({ splits: splits && open(splits), splitsArray: splitsArray?.map(open) });
  return { label: "Add buckets to −∞ and ∞", params };
}

const suggestSplits = (column: Column): number[] => [
  -Infinity,
  ...roundCuts(column, [0.2, 0.5, 0.8]),
  Infinity,
];

const { inputCol, inputCols, ...naming } = bothForms(["number"]);
const edges = param.numbers({
  label: "Splits",
  help: "The edges of the buckets, in increasing order. Start with −∞ and end with ∞ to take any value.",
  infinite: true,
});

export const bucketizer = defineStage({
  id: "Bucketizer",
  group: "Bin",
  summary: "Into ranges that you choose",
  description:
    "Replaces each value with the number of the range that it falls in, counted from 0. A value on a split belongs to the bucket above it, and the last bucket also includes its upper edge.",
  keywords: ["cut", "binning", "bins", "discretize", "equal width", "intervals", "KBinsDiscretizer"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    splits: { ...param.optional(edges), shownWhen: { param: "inputCol" } },
    splitsArray: param.perColumn(edges, { single: "splits", suggest: suggestSplits }),
    handleInvalid: missingBucketParam,
    ...naming,
  },
  formula: () => BUCKET_FORMULA,

  suggest(table) {
    const column = columnToCut(table);
    if (!column) return undefined;
    return {
      ...suggestSingle(table, column, column.name + BUCKET_SUFFIX),
      splits: suggestSplits(column),
      handleInvalid: missingCount(column) > 0 ? "keep" : undefined,
    };
  },
  outputs: (params, input) => pairFields(bucketingsOf(params), input),
  transform: (table, params, _fitted, context) =>
    addBuckets(table, bucketingsOf(params), params.handleInvalid, [openEndsFix(params)], context),
  explain: ({ output, params }, address) =>
    explainBucket(output, bucketingsOf(params), address, "buckets are counted from 0"),

  async picture(run, choices) {
    const { bucketsPicture } = await import("./cuts.picture");
    return bucketsPicture(run, bucketingsOf(run.params), choices);
  },
});
