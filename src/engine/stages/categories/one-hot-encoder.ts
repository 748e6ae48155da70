import { UserError } from "../../problems";
import { BINARY, type NumberColumn, type VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { latestVersions } from "../../table/lineage";
import { missingCount, statisticsOf } from "../../table/statistics";
import { addColumns, freeName, getColumn, type Table } from "../../table/table";
import { SparseBuilder } from "../../table/vector";
import { countOf, quoted } from "../../wording";
import { bothForms, columnPairs, pairFields, suggestSingle } from "../core/column-forms";
import { assertNoneMissing } from "../core/invalid";
import { param } from "../core/params";
import { assertPinnedPerColumn, FIT_AGAIN } from "../core/pinned";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { hasExtraIndex, indexColumns } from "../core/suggestions";
import {
  categoryOf,
  isIndex,
  labelOfIndex,
  NOT_AN_INDEX,
  refuseValues,
  subjectOf,
  unseenParam,
} from "./indices";

const SUFFIX = "_OneHot";

interface Layout {
  dropLast: boolean;
  handleInvalid: "error" | "keep";
}

function categoryCount(training: Table, column: NumberColumn): number {
  if (column.categories) return column.categories.count;
  assertNoneMissing(training, column);
  refuseValues(training, column, (value) => !isIndex(value), NOT_AN_INDEX);
  return statisticsOf(column.values).max + 1;
}

function assertEncodable(
  table: Table,
  column: NumberColumn,
  count: number,
  size: number,
  layout: Layout,
): void {
  const name = quoted(column.name);
  const categories = countOf(count, "category", "categories");
  if (size < 1) {
    throw new UserError(
      `${name} has ${categories}, and dropping the last leaves no slot. Turn off dropLast.`,
      [{ label: "Keep the last category", params: { dropLast: false } }],
    );
  }
  assertFits(
    size,
    `Each vector made from ${name}`,
    "Put a StringIndexer in front, to number the categories from 0.",
  );
  if (column.categories && column.categories.count !== count) {
    throw new UserError(
      `The stage was fitted on ${categories}, but ${name} has ${column.categories.count}. Fit again.`,
      [FIT_AGAIN],
    );
  }
  if (column.categories?.labels?.includes("")) {
    throw new UserError(
      `${quoted(subjectOf(column))} has an empty label, which Spark cannot name a slot after. Filter out those rows first.`,
    );
  }
  if (layout.handleInvalid === "keep") return;
  const why = `but has only ${categories}, counted from 0. Give such values an extra category (handleInvalid).`;
  refuseValues(table, column, (value) => categoryOf(value, count) === count, why, [
    { label: "Give them an extra category", params: { handleInvalid: "keep" } },
  ]);
}

function encode(
  table: Table,
  column: NumberColumn,
  name: string,
  count: number,
  layout: Layout,
): VectorColumn {
  const size = count + Number(layout.handleInvalid === "keep") - Number(layout.dropLast);
  assertEncodable(table, column, count, size, layout);
  const { values } = column;
  const sparse = new SparseBuilder();
  for (const value of values) {
    const slot = categoryOf(value, count);
    if (slot < size) sparse.add(slot, 1);
    sparse.endRow();
  }
  return {
    type: "vector",
    name,
    size,
    storage: sparse.finish(),
    missing:
      missingCount(column) > 0 ? Uint8Array.from(values, (value) => Number(Number.isNaN(value))) : undefined,
    nameOfSlot: (slot) => `${subjectOf(column)}=${slot < count ? labelOfIndex(column, slot) : "(unseen)"}`,
    categoriesOfSlot: () => BINARY,
  };
}

const { inputCol, inputCols, ...naming } = bothForms(["number"]);

export const oneHotEncoder = defineStage({
  id: "OneHotEncoder",
  group: "Categories",
  summary: "One-hot encode an index",
  description:
    "Gives each category a slot of its own, which is 1 in that category's rows and 0 elsewhere, so that no category counts as larger than another. The last category has no slot by default: it is the row of zeros.",
  keywords: [
    "one-hot encoding",
    "dummies",
    "get_dummies",
    "dummy variables",
    "indicator variables",
    "categorical",
  ],
  reference: "Spark",
  mapsColumns: true,
  params: {
    inputCol,
    inputCols,
    dropLast: param.boolean({
      label: "Drop the last category",
      help: "Its slot can be calculated from the others, which is a problem for linear models (collinearity).",
      default: true,
      transformOnly: true,
    }),
    handleInvalid: unseenParam("Extra category"),
    ...naming,
  },
  fitted: {
    categorySizes: param.numbers({
      label: "Categories",
      help: "How many each column has.",
      integer: true,
      min: 1,
    }),
  },
  formula: () => String.raw`v_j = 1 \text{ if } x = j, \text{ else } 0`,
  fedBy: "StringIndexer",

  suggest(table) {
    const indices = indexColumns(table);
    // An index that is passed over here would be left out of the features silently.
    const unused = new Set(latestVersions(table.columns));
    const waiting = indices.filter((column) => unused.has(column));
    const columns = waiting.length > 0 ? waiting : indices.slice(-1);
    if (columns.length === 0) return undefined;
    const names = columns.map((column) => subjectOf(column) + SUFFIX);
    const outputCols = columns.map((column, at) =>
      freeName(table, names.indexOf(names[at]) === at ? names[at] : column.name + SUFFIX),
    );
    return {
      ...(columns.length === 1
        ? suggestSingle(table, columns[0], names[0])
        : { inputCols: columns.map((column) => column.name), outputCols }),
      dropLast: columns.some((column) => column.categories?.count === 1) ? false : undefined,
      handleInvalid: columns.some(hasExtraIndex) ? "keep" : undefined,
    };
  },
  outputs: (params, input) => pairFields(columnPairs(params, SUFFIX), input, "vector"),

  fit: (training, params) => ({
    categorySizes: columnPairs(params, SUFFIX).map(({ input }) =>
      categoryCount(training, getColumn(training, input, "number")),
    ),
  }),

  transform(table, params, { categorySizes }) {
    const pairs = columnPairs(params, SUFFIX);
    assertPinnedPerColumn("categorySizes", categorySizes, pairs.length);
    return addColumns(
      table,
      pairs.map(({ input, output }, at) =>
        encode(table, getColumn(table, input, "number"), output, categorySizes[at], params),
      ),
    );
  },

  learned({ params, fitted }) {
    const pairs = columnPairs(params, SUFFIX);
    const rows = pairs.slice(0, LEARNED_ROWS).map(({ input }, at) => [input, fitted.categorySizes[at]]);
    return [
      { header: ["Column", "Categories"], rows, totalRows: pairs.length, editable: { 1: "categorySizes" } },
    ];
  },

  explain({ input, output, params, fitted }, { column, row, slot }) {
    const pairs = columnPairs(params, SUFFIX);
    const at = pairs.findIndex((pair) => pair.output === column);
    const category = categoryOf(
      getColumn(input, pairs[at].input, "number").values[row],
      fitted.categorySizes[at],
    );
    if (Number.isNaN(category)) return { working: "vector of a missing index" };
    const isDropped = category === getColumn(output, column, "vector").size;
    return {
      working: `(index ${category} is slot ${slot})`,
      note: isDropped ? "the last category has no slot, so its whole vector is 0" : "1 if true, 0 if false",
    };
  },

  async picture(run, choices) {
    const { oneHotPicture } = await import("./mapping.picture");
    return oneHotPicture(run, columnPairs(run.params, SUFFIX), choices);
  },
});
