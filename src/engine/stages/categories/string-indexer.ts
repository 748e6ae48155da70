import * as z from "zod/mini";
import { type Fix, UserError } from "../../problems";
import { type Column, type NumberColumn, type TextColumn, UNKNOWN_LABEL } from "../../table/column";
import { codeCounts, fewValuesOf } from "../../table/distinct";
import { isCategorical, kindOf } from "../../table/kinds";
import { columnsWithRole } from "../../table/roles";
import { rowsWhere } from "../../table/rows";
import { missingCount } from "../../table/statistics";
import { addColumns, columnsOfType, getColumn, type Table } from "../../table/table";
import { compareCodePoints, textAt } from "../../table/text";
import { countOf, quoted, quotedList } from "../../wording";
import { bothForms, columnPairs, pairFields, suggestSingle, suggestMultiple } from "../core/column-forms";
import { describeMissing, handleInvalidParam, namedRows, SKIP_ROWS, skipRows } from "../core/invalid";
import { javaDoubleText } from "../core/java-text";
import { param } from "../core/params";
import { assertPinnedPerColumn, unusablePin } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { candidateColumns, featureColumns } from "../core/suggestions";
import { allTexts } from "../../table/text-list";

const SUFFIX = "_Index";
const MOST_SUGGESTED_LABELS = 50;

const ORDERS = {
  frequencyDesc: "Most common first",
  frequencyAsc: "Rarest first",
  alphabetAsc: "A to Z",
  alphabetDesc: "Z to A",
};

/** Numbers and true/false values are indexed by the text that Spark casts them to. */
function labelColumn(table: Table, name: string): TextColumn {
  const column = getColumn(table, name, "text", "number", "boolean");
  if (column.type === "text") return column;
  if (column.type === "boolean")
    return { type: "text", name, codes: Int32Array.from(column.values), dictionary: ["false", "true"] };
  const dictionary: string[] = [];
  const known = new Map<number | string, number>();
  const codes = new Int32Array(table.rowCount).fill(-1);
  column.values.forEach((value, row) => {
    if (Number.isNaN(value)) return;
    // A map takes −0 for 0, but their texts differ.
    const key = Object.is(value, -0) ? "-0" : value;
    if (!known.has(key)) known.set(key, dictionary.push(javaDoubleText(value)) - 1);
    codes[row] = known.get(key)!;
  });
  return { type: "text", name, codes, dictionary };
}

function orderedLabels(column: TextColumn, order: keyof typeof ORDERS): string[] {
  const dictionary = allTexts(column.dictionary);
  const counts = codeCounts(column.codes, dictionary.length);
  const byCount = { frequencyDesc: -1, frequencyAsc: 1, alphabetAsc: 0, alphabetDesc: 0 }[order];
  const byText = order === "alphabetDesc" ? -1 : 1;
  return Array.from(counts.keys())
    .filter((code) => counts[code] > 0)
    .sort(
      (a, b) => byCount * (counts[a] - counts[b]) || byText * compareCodePoints(dictionary[a], dictionary[b]),
    )
    .map((code) => dictionary[code]);
}

/** Missing and unseen labels get the index after the last. */
function indicesOf({ name, codes, dictionary }: TextColumn, labels: readonly string[]): Float64Array {
  const indexOfLabel = new Map(labels.map((label, index) => [label, index]));
  if (indexOfLabel.size < labels.length)
    throw unusablePin(`list of labels for ${quoted(name)}`, "repeats a label");
  const indexOfCode = allTexts(dictionary).map((text) => indexOfLabel.get(text) ?? labels.length);
  return new Float64Array(codes.length).map((_, row) =>
    codes[row] < 0 ? labels.length : indexOfCode[codes[row]],
  );
}

function assertAllKnown(table: Table, column: TextColumn, isUnknown: (row: number) => boolean): void {
  const rows = rowsWhere(table.rowCount, isUnknown);
  if (rows.length === 0) return;
  const unseen = rows.filter((row) => column.codes[row] >= 0);
  const labels = [...new Set(Array.from(unseen, (row) => textAt(column, row)!))];
  const fault =
    unseen.length === 0
      ? describeMissing(table, column)
      : `${quoted(column.name)} holds ${quotedList(labels, 3)} (${namedRows(table, unseen)}), which the stage was not fitted on.`;
  const keep: Fix = { label: "Give them an extra index", params: { handleInvalid: "keep" } };
  throw new UserError(`${fault} Give them an extra index, or skip these rows (handleInvalid).`, [
    keep,
    SKIP_ROWS,
  ]);
}

/** Every categorical feature that is not indexed yet, or else the one column that suits best. */
function columnsToIndex(table: Table): Column[] {
  const indexed = new Set(
    columnsOfType(table, "number").flatMap(({ categories, sources = [] }) => (categories ? sources : [])),
  );
  const isWaiting = (column: Column): boolean => !indexed.has(column.name) && isCategorical(column);
  const repeats = ({ dictionary: { length } }: TextColumn): boolean =>
    length > 1 && length < table.rowCount && length <= MOST_SUGGESTED_LABELS;
  const texts = candidateColumns(table, "text");
  const codes = featureColumns(table, "number").filter(
    (column) => kindOf(column) === "code" && !column.categories,
  );
  const choices: Column[][] = [
    featureColumns(table, "text").filter(repeats).filter(isWaiting),
    [...featureColumns(table, "boolean"), ...codes].filter(isWaiting),
    columnsWithRole(table, "target").filter((column) => column.type !== "number" && isWaiting(column)),
    texts.filter(repeats).slice(0, 1),
    candidateColumns(table, "boolean").slice(0, 1),
    texts.slice(0, 1),
    candidateColumns(table, "number")
      .filter(({ values }) => fewValuesOf(values))
      .slice(0, 1),
  ];
  return choices.find((columns) => columns.length > 0) ?? [];
}

const { inputCol, inputCols, ...naming } = bothForms(["text", "number", "boolean"]);

export const stringIndexer = defineStage({
  id: "StringIndexer",
  group: "Categories",
  summary: "Labels into index numbers",
  description:
    "Gives each different label a number, from 0 for the most common. The numbers are only names: follow with OneHotEncoder, or a model will treat them as amounts.",
  keywords: [
    "label encoding",
    "LabelEncoder",
    "OrdinalEncoder",
    "ordinal encoding",
    "factorize",
    "category codes",
    "categorical",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    stringOrderType: param.choice({
      label: "Order",
      help: "Which label gets 0. Equally common labels go from A to Z, capitals first.",
      default: "frequencyDesc",
      options: ORDERS,
    }),
    handleInvalid: {
      ...handleInvalidParam("Missing or unseen labels", "Extra index"),
      transformOnly: true,
    },
    ...naming,
  },
  fitted: {
    labelsArray: param.json({
      label: "Labels",
      help: "Each column's labels, in the order of their indices.",
      schema: z.array(z.array(z.string())),
      expects: "a list of texts for each column",
    }),
  },

  suggest(table) {
    const columns = columnsToIndex(table);
    if (columns.length === 0) return undefined;
    const mayMeetUnknown = columns.some((column) => missingCount(column) > 0) || table.isTest;
    return {
      ...(columns.length === 1
        ? suggestSingle(table, columns[0], columns[0].name + SUFFIX)
        : suggestMultiple(table, columns, SUFFIX)),
      handleInvalid: mayMeetUnknown ? "keep" : undefined,
    };
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "number"),

  fit: (training, params) => ({
    labelsArray: columnPairs(params, SUFFIX).map(({ input }) =>
      orderedLabels(labelColumn(training, input), params.stringOrderType),
    ),
  }),

  transform(table, params, { labelsArray }, context) {
    const { handleInvalid } = params;
    const pairs = columnPairs(params, SUFFIX);
    assertPinnedPerColumn("labelsArray", labelsArray, pairs.length);
    const added = pairs.map(({ input, output }, at): NumberColumn => {
      const [column, known] = [labelColumn(table, input), labelsArray[at]];
      const values = indicesOf(column, known);
      if (handleInvalid === "error") assertAllKnown(table, column, (row) => values[row] === known.length);
      const labels = handleInvalid === "keep" ? [...known, UNKNOWN_LABEL] : known;
      return { type: "number", name: output, values, categories: { count: labels.length, labels } };
    });
    const indexed = addColumns(table, added);
    if (handleInvalid !== "skip") return indexed;
    const isUnknown = (row: number): boolean =>
      added.some(({ values }, at) => values[row] === labelsArray[at].length);
    return skipRows(indexed, isUnknown, "with a missing or unseen label", context);
  },

  learned: ({ params, fitted: { labelsArray } }) =>
    columnPairs(params, SUFFIX).map(({ input }, at) => ({
      title: input,
      header: ["Label", "Index"],
      rows: labelsArray[at].slice(0, LEARNED_ROWS).map((label, index) => [label, index]),
      totalRows: labelsArray[at].length,
    })),

  explain({ output, params, fitted, pinned }, { column, row }) {
    const labels =
      fitted.labelsArray[columnPairs(params, SUFFIX).findIndex((pair) => pair.output === column)];
    const label = labels[getColumn(output, column, "number").values[row]];
    const all = countOf(labels.length, "label");
    if (label === undefined)
      return { working: "index of a missing or unseen label", note: `the one after the ${all}` };
    const order = pinned ? "in the pinned order" : `ordered ${quoted(ORDERS[params.stringOrderType])}`;
    return {
      working: `index of ${quoted(label)}`,
      note: `its place among ${all}, ${order} and counted from 0`,
    };
  },

  async picture(run, choices) {
    const { indexingPicture } = await import("./mapping.picture");
    return indexingPicture(run, columnPairs(run.params, SUFFIX), choices);
  },
});
