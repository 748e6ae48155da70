import { suggestOrder } from "../stages/core/sequence-params";
import { measurementColumns } from "../stages/core/suggestions";
import { likelyConversion } from "../stages/formulas/conversion-guesses";
import { marksIn } from "../stages/formulas/extract-text";
import { hasUsualOrder } from "../stages/formulas/order-categories";
import { separatorIn } from "../stages/formulas/split-text";
import { hasStraySpaces, hasVariants } from "../stages/formulas/trim-text";
import { isYesNo } from "../stages/formulas/yes-no";
import { sketchOf } from "../summaries/sketch";
import type { Column } from "../table/column";
import { isCategorical, isQuantity, kindOf } from "../table/kinds";
import { latestVersions } from "../table/lineage";
import { roleOf, targetOf } from "../table/roles";
import { missingCount, statisticsOf } from "../table/statistics";
import { getColumn, type Table } from "../table/table";
import type { Offer } from "./drafts";

export interface MenuOffer extends Offer {
  /** What it does, in a few words. */
  label: string;
}

interface Rule {
  stage: string;
  label: string;
  /** The stage is offered for the selected columns that pass. */
  suits(column: Column, table: Table): boolean;
  least?: number;
  most?: number;
}

const isVector = (column: Column): boolean => column.type === "vector";
const hasTokens = (column: Column): boolean => column.type === "tokens" || kindOf(column) === "text";
const isUnsigned = (column: Column): boolean =>
  column.type === "number" && isQuantity(column) && statisticsOf(column.values).min >= 0;
const isUnindexed = (column: Column): boolean =>
  isCategorical(column) && !(column.type === "number" && (column.categories || kindOf(column) === "flag"));
const isEncodable = (column: Column): boolean =>
  isCategorical(column) && (column.type === "text" || kindOf(column) === "code");

const RULES: Rule[] = [
  {
    stage: "Imputer",
    label: "Fill missing values",
    suits: (column) => column.type === "number" && missingCount(column) > 0 && kindOf(column) !== "empty",
  },
  {
    stage: "FillMissing",
    label: "Fill missing values",
    suits: (column) => ["text", "boolean", "date"].includes(column.type) && missingCount(column) > 0,
  },
  {
    stage: "FillMissing",
    label: "Fill with a value that I type",
    suits: (column) => column.type === "number" && missingCount(column) > 0,
  },
  {
    stage: "DropMissing",
    label: "Drop rows with missing values",
    suits: (column) => missingCount(column) > 0,
  },
  {
    stage: "DateParts",
    label: "Extract month, weekday, hour",
    suits: ({ type }) => type === "date",
    most: 1,
  },
  { stage: "YesNo", label: "Yes and no to 1 and 0", suits: isYesNo },
  {
    stage: "TrimText",
    label: "Fix spaces and case",
    suits: (column) => column.type === "text" && (hasVariants(column) || hasStraySpaces(column)),
  },
  {
    stage: "ConvertType",
    label: "Convert the type",
    suits: (column) => kindOf(column) === "code" || likelyConversion(column) !== undefined,
    most: 1,
  },
  { stage: "MinMaxScaler", label: "Scale to 0 to 1", suits: isQuantity },
  { stage: "StandardScaler", label: "Standardize", suits: isQuantity },
  { stage: "RobustScaler", label: "Scale by median and quartiles", suits: isQuantity },
  { stage: "Log", label: "Take the logarithm", suits: isUnsigned },
  { stage: "PowerTransformer", label: "Reduce skewness", suits: isQuantity },
  { stage: "Clip", label: "Limit extreme values", suits: isQuantity, most: 1 },
  { stage: "QuantileDiscretizer", label: "Cut into bins", suits: isQuantity },
  { stage: "OneHotEncoder", label: "One-hot encode", suits: isEncodable },
  { stage: "StringIndexer", label: "Number the categories", suits: isUnindexed },
  {
    stage: "OrderCategories",
    label: "Put the categories in order",
    suits: (column) => hasUsualOrder(column) || (kindOf(column) === "category" && !isYesNo(column)),
  },
  { stage: "ReplaceValues", label: "Replace or merge values", suits: isEncodable, most: 1 },
  {
    stage: "ExtractText",
    label: "Extract part of the text",
    suits: (column) => column.type === "text" && (kindOf(column) === "text" || marksIn(column) !== undefined),
    most: 1,
  },
  {
    stage: "SplitText",
    label: "Split into columns",
    suits: (column) => column.type === "text" && separatorIn(column)?.isRegular === true,
    most: 1,
  },
  {
    stage: "TargetEncoder",
    label: "Encode by the target's mean",
    suits: (column, table) =>
      isEncodable(column) && roleOf(table, column) === "feature" && targetOf(table)?.type === "number",
    most: 1,
  },
  { stage: "Tokenizer", label: "Split into words", suits: (column) => kindOf(column) === "text", most: 1 },
  {
    stage: "StopWordsRemover",
    label: "Remove stop words",
    suits: (column) => column.type === "tokens",
    most: 1,
  },
  { stage: "CountVectorizer", label: "Count words", suits: hasTokens, most: 1 },
  { stage: "FeatureHasher", label: "Hash into a vector", suits: (column) => kindOf(column) === "text" },
  { stage: "StandardScaler", label: "Standardize the vector", suits: isVector, most: 1 },
  { stage: "Normalizer", label: "Scale rows to unit length", suits: isVector, most: 1 },
  { stage: "PCA", label: "Find principal components", suits: isVector, most: 1 },
  { stage: "VectorToColumns", label: "Split into columns", suits: isVector, most: 1 },
  { stage: "PCA", label: "Assemble and find components", suits: isQuantity, least: 2 },
  {
    stage: "VectorAssembler",
    label: "Assemble into a vector",
    suits: ({ type }) => ["number", "boolean", "vector"].includes(type),
    least: 2,
  },
  { stage: "Unpivot", label: "Turn these columns into rows", suits: isQuantity, least: 2 },
  { stage: "Formula", label: "Use in a formula", suits: ({ type }) => type === "number", most: 20 },
  { stage: "KeepColumns", label: "Keep only these", suits: () => true, least: 2 },
  { stage: "RenameColumns", label: "Rename", suits: () => true, most: 1 },
  { stage: "DropColumns", label: "Drop", suits: () => true },
];

/** Offers whose columns are not simply the stage's inputs. */
function rowOffers(table: Table, column: Column): MenuOffer[] {
  const { name } = column;
  const filter = { stage: "FilterRows", label: "Filter rows", columns: [name] };
  const sketch = sketchOf(column);
  const commonest = column.type !== "tokens" && sketch.kind === "shares" ? sketch.commonest[0] : undefined;
  const conditions = [
    commonest
      ? { column: name, operator: "=", value: commonest.label }
      : { column: name, operator: "isPresent" },
  ];
  const offers: MenuOffer[] = [];
  if (column.type !== "tokens" && column.type !== "vector")
    offers.push(isQuantity(column) ? filter : { ...filter, params: { conditions } }, {
      stage: "Sort",
      label: "Sort the rows",
      columns: [name],
      params: { by: [{ column: name }] },
    });
  const orderCol = suggestOrder(table);
  if (isQuantity(column) && orderCol !== undefined && orderCol !== name) {
    const params = { inputCol: name, orderCol };
    offers.push({ stage: "Window", label: "Add a lag or a rolling mean", columns: [name], params });
  }
  const measured = latestVersions(measurementColumns(table)).filter((other) => other !== column);
  if (isCategorical(column) && measured.length > 0) {
    const columns = measured.slice(0, 6).map((other) => other.name);
    offers.push({ stage: "GroupBy", label: "Summarize each group", columns, params: { groupCols: [name] } });
  }
  return offers;
}

/** The stages that suit the selected columns, or some of them. */
export function offersFor(table: Table, names: readonly string[]): MenuOffer[] {
  const selected = names.map((name) => getColumn(table, name));
  const offers = RULES.flatMap(({ stage, label, suits, least = 1, most = Infinity }) => {
    const columns = selected.filter((column) => suits(column, table)).map(({ name }) => name);
    if (stage === "DropColumns" && columns.length === table.columns.length) return [];
    return columns.length >= least && selected.length <= most ? [{ stage, label, columns }] : [];
  });
  return selected.length === 1 ? offers.toSpliced(-2, 0, ...rowOffers(table, selected[0])) : offers;
}
