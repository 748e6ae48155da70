import * as z from "zod/mini";
import type { NumberColumn } from "../../table/column";
import { roleOf } from "../../table/roles";
import { addColumns, columnsOfType, getColumn, type Table } from "../../table/table";
import { countOf, formatNumber, operand, quoted } from "../../wording";
import { bothForms, columnPairs, pairFields, suggestSingle } from "../core/column-forms";
import { anyNumber, param } from "../core/params";
import { assertPinnedPerColumn } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { indexColumns, measurementColumns } from "../core/suggestions";
import { isIndex, NOT_AN_INDEX, refuseValues, subjectOf, unseenParam } from "./indices";
import {
  ALL_ROWS,
  categoryKey,
  encodingsOf,
  labelOfKey,
  measureTarget,
  type TargetStats,
} from "./target-stats";

const SUFFIX = "_Encoded";

const isNotBinary = (value: number): boolean => value !== 0 && value !== 1 && !Number.isNaN(value);

function targetFor(table: Table, feature: NumberColumn): NumberColumn | undefined {
  const isOther = ({ name }: NumberColumn): boolean => name !== feature.name && name !== subjectOf(feature);
  const targets = columnsOfType(table, "number").filter((column) => roleOf(table, column) === "target");
  return targets.find(isOther) ?? measurementColumns(table).findLast(isOther);
}

const { inputCol, inputCols, ...naming } = bothForms(["number"]);

/**
 * Micci-Barreca (2001), "A Preprocessing Scheme for High-Cardinality Categorical Attributes in
 * Classification and Prediction Problems".
 */
export const targetEncoder = defineStage({
  id: "TargetEncoder",
  group: "Categories",
  summary: "Encode by the target's mean",
  description:
    "Replaces each category index with the mean of the target in that category's training rows. Smoothing moves small categories towards the overall mean, which reduces overfitting.",
  keywords: ["mean encoding", "target encoding", "impact coding", "high cardinality", "categorical"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    labelCol: param.column({
      label: "Target",
      help: "The column to average.",
      accepts: ["number"],
      default: "label",
      fitOnly: true,
    }),
    targetType: param.choice({
      label: "The target is",
      help: "The mean of a binary target is its share of ones.",
      default: "binary",
      options: { binary: "0 or 1", continuous: "Any number" },
    }),
    smoothing: param.number({
      label: "Smoothing",
      help: "As if each category had this many more rows, all at the overall mean.",
      default: 0,
      min: 0,
      slider: { min: 0, max: 100, step: 1 },
      transformOnly: true,
    }),
    handleInvalid: unseenParam("Overall mean"),
    ...naming,
  },
  fitted: {
    stats: param.json<TargetStats[]>({
      label: "Statistics",
      help: "For each column, the rows and the target of each category.",
      schema: z.array(
        z.object({
          categories: z.array(z.number()),
          counts: z.array(z.number().check(z.positive())),
          stats: z.array(anyNumber),
        }),
      ),
      expects: "a list of objects with categories, counts and stats",
    }),
  },
  formula: () =>
    String.raw`\begin{gathered} z = w\,\bar{y}_c + (1 - w)\,\bar{y} \\ w = \frac{n_c}{n_c + s} \end{gathered}`,
  fedBy: "StringIndexer",

  suggest(table) {
    const column = indexColumns(table).at(-1);
    const target = column && targetFor(table, column);
    if (!target) return undefined;
    return {
      ...suggestSingle(table, column, subjectOf(column) + SUFFIX),
      labelCol: target.name,
      targetType: target.values.some(isNotBinary) ? "continuous" : "binary",
      smoothing: 10,
      handleInvalid: "keep",
    };
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input),

  fit(training, params) {
    const target = getColumn(training, params.labelCol, "number");
    if (params.targetType === "binary") {
      refuseValues(
        training,
        target,
        isNotBinary,
        "but a binary target is 0 or 1. Set targetType to continuous.",
        [{ label: "Take any number", params: { targetType: "continuous" } }],
      );
    }
    const labels = target.values;
    const stats = columnPairs(params, SUFFIX).map(({ input }) => {
      const column = getColumn(training, input, "number");
      const isBad = (value: number, row: number): boolean =>
        !Number.isNaN(labels[row] + value) && (!isIndex(value) || value === ALL_ROWS);
      refuseValues(training, column, isBad, NOT_AN_INDEX);
      return measureTarget(column, target, params.targetType);
    });
    return { stats };
  },

  transform(table, params, { stats }) {
    const pairs = columnPairs(params, SUFFIX);
    assertPinnedPerColumn("stats", stats, pairs.length);
    const added = pairs.map(({ input, output }, at): NumberColumn => {
      const column = getColumn(table, input, "number");
      const encodings = encodingsOf(stats[at], params);
      const overall = encodings.get(ALL_ROWS)!;
      const encodingOf = (value: number): typeof overall | undefined =>
        value < 0 ? undefined : encodings.get(categoryKey(value));
      if (params.handleInvalid === "error") {
        const why = "a category that the stage was not fitted on. Give it the overall mean (handleInvalid).";
        refuseValues(table, column, (value) => !encodingOf(value), why, [
          { label: "Give it the overall mean", params: { handleInvalid: "keep" } },
        ]);
      }
      const values = column.values.map((value) => (encodingOf(value) ?? overall).encoded);
      // Spark marks the result as nominal, although its values are no indices.
      const count = new Set(Array.from(encodings.values(), ({ encoded }) => encoded)).size;
      return { type: "number", name: output, values, categories: { count } };
    });
    return addColumns(table, added);
  },

  learned: ({ input: table, params, fitted }) =>
    columnPairs(params, SUFFIX).map(({ input }, at) => {
      const column = getColumn(table, input, "number");
      const encodings = [...encodingsOf(fitted.stats[at], params)];
      return {
        title: input,
        header: ["Category", "Rows", `Mean ${params.labelCol}`, "Encoded as"],
        rows: encodings
          .slice(0, LEARNED_ROWS)
          .map(([key, { count, mean, encoded }]) => [labelOfKey(column, key), count, mean, encoded]),
        totalRows: encodings.length,
      };
    }),

  explain({ input, params, fitted }, { column, row }) {
    const pairs = columnPairs(params, SUFFIX);
    const at = pairs.findIndex(({ output }) => output === column);
    const source = getColumn(input, pairs[at].input, "number");
    const key = categoryKey(source.values[row]);
    const encodings = encodingsOf(fitted.stats[at], params);
    const own = source.values[row] < 0 ? undefined : encodings.get(key);
    if (!own)
      return { working: `mean of ${params.labelCol}`, note: "an unseen category gets the overall mean" };
    const overall = operand(encodings.get(ALL_ROWS)!.mean);
    return {
      working: `${formatNumber(own.weight)} × ${operand(own.mean)} + ${formatNumber(1 - own.weight)} × ${overall}`,
      note: `${operand(own.mean)} is the mean of the ${countOf(own.count, "row")} of ${quoted(labelOfKey(source, key))}, and ${overall} of all rows`,
    };
  },

  async picture(run, choices) {
    const { targetMeansPicture } = await import("./target-encoder.picture");
    return targetMeansPicture(run, columnPairs(run.params, SUFFIX), choices);
  },
});
