import { UnsuitableColumns } from "../../problems";
import type { NumberColumn } from "../../table/column";
import { addColumns, getColumn } from "../../table/table";
import { Dictionary } from "../../table/text";
import { countOf, formatNumber, quoted } from "../../wording";
import { columnPairs, pairFields, singleForm, suggestSingle } from "../core/column-forms";
import { assertNoneMissing } from "../core/invalid";
import { param } from "../core/params";
import { defineStage } from "../core/stage";
import { hasExtraIndex, indexColumns } from "../core/suggestions";
import { refuseValues, subjectOf } from "./indices";

const SUFFIX = "_Label";

function labelsFor(
  { name, categories }: NumberColumn,
  given: readonly string[] | undefined,
): readonly string[] {
  if (given?.length) return given;
  if (categories?.labels && !categories.binary) return categories.labels;
  throw new UnsuitableColumns(
    `${quoted(name)} carries no labels. Choose a column that a StringIndexer made, or type the labels.`,
  );
}

const { inputCol, outputCol } = singleForm("number");

export const indexToString = defineStage({
  id: "IndexToString",
  group: "Categories",
  summary: "Index numbers back into labels",
  description:
    "The reverse of StringIndexer: each index becomes its label again. The labels are stored with the indexed column, or you can type your own.",
  keywords: ["decode", "inverse_transform", "labels"],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    labels: param.optional(
      param.texts({
        label: "Labels",
        help: "The labels of 0, 1, 2… Left out, those that the column carries.",
      }),
    ),
    outputCol,
  },
  fedBy: "StringIndexer",

  suggest(table) {
    const column = indexColumns(table).findLast((one) => !one.categories?.binary && !hasExtraIndex(one));
    return column && suggestSingle(table, column, subjectOf(column) + SUFFIX);
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "text"),

  transform(table, params) {
    const [{ input, output }] = columnPairs(params, SUFFIX);
    const column = getColumn(table, input, "number");
    const labels = labelsFor(column, params.labels);
    assertNoneMissing(table, column);
    const why = `but there ${labels.length === 1 ? "is" : "are"} only ${countOf(labels.length, "label")}, counted from 0. Type a label for each index.`;
    refuseValues(table, column, (value) => value <= -1 || value >= labels.length, why);
    const dictionary = new Dictionary();
    const codeOfIndex = labels.map((label) => dictionary.codeOf(label));
    const { values } = column;
    const codes = new Int32Array(table.rowCount).map((_, row) => codeOfIndex[Math.trunc(values[row])]);
    return addColumns(table, [{ type: "text", name: output, codes, dictionary: dictionary.texts }]);
  },

  explain: ({ input, params }, { row }) => ({
    working: `label of ${formatNumber(getColumn(input, params.inputCol, "number").values[row])}`,
    note: params.labels?.length
      ? "from the typed labels, counted from 0"
      : `from the labels that ${quoted(params.inputCol)} carries`,
  }),

  async picture(run) {
    const { labellingPicture } = await import("./mapping.picture");
    const column = getColumn(run.input, run.params.inputCol, "number");
    return labellingPicture(column, labelsFor(column, run.params.labels), run.added[0].name);
  },
});
