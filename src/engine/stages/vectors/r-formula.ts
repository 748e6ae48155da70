import * as z from "zod/mini";
import { UnsuitableColumns, UserError } from "../../problems";
import type { Column, ColumnType } from "../../table/column";
import { isCategorical, kindOf } from "../../table/kinds";
import { cellLabel } from "../../table/labels";
import { latestVersions } from "../../table/lineage";
import { targetOf } from "../../table/roles";
import type { Field, Schema } from "../../table/schema";
import { missingCount } from "../../table/statistics";
import { addColumns, findColumn, freeName, getColumn, type Table } from "../../table/table";
import { countOf, listOf, quoted, quotedList } from "../../wording";
import { stringIndexer } from "../categories/string-indexer";
import { handleInvalidParam } from "../core/invalid";
import { type Param, param } from "../core/params";
import { unusablePin } from "../core/pinned";
import { defineStage, LEARNED_ROWS, type LearnedTable, type StageContext } from "../core/stage";
import { candidateColumns, varies } from "../core/suggestions";
import { type Indexing, labelNumbers, learnLabels, termOfSlot, withFeatures, withIndex } from "./r-encoding";
import { hasDot, inFormula, namedColumnsOf, parseFormula, resolveTerms } from "./r-terms";

const TERM_TYPES: ColumnType[] = ["number", "text", "boolean", "vector"];
const MOST_SUGGESTED_TERMS = 8;
const MOST_SUGGESTED_LABELS = 12;

interface LabelSettings {
  labelCol: string;
  forceIndexLabel: boolean;
}

/** How the label column is made. A table that is only transformed may have no label, and then gets none. */
function labelRule(
  label: Pick<Field, "name" | "type"> | undefined,
  taken: Pick<Field, "type"> | undefined,
  { labelCol, forceIndexLabel }: LabelSettings,
): "index" | "cast" | undefined {
  if (!label) return undefined;
  if (!["number", "text", "boolean"].includes(label.type))
    throw new UserError(
      `The label ${quoted(label.name)} is a ${label.type} column. Choose a number, text or true/false column.`,
    );
  const rule = label.type === "text" || forceIndexLabel ? "index" : "cast";
  if (!taken) return rule;
  if (rule === "cast" && taken.type === "number") return undefined;
  throw new UserError(
    `There is already a column ${quoted(labelCol)}. Give the label column another name (labelCol).`,
    [{ label: `Call it ${quoted(`${labelCol}_Index`)}`, params: { labelCol: `${labelCol}_Index` } }],
  );
}

export function labelRuleIn(
  table: Table,
  params: LabelSettings & { formula: string },
): ReturnType<typeof labelRule> {
  const { label } = parseFormula(params.formula);
  return labelRule(
    label === undefined ? undefined : findColumn(table, label),
    findColumn(table, params.labelCol),
    params,
  );
}

function assertUsable(names: readonly string[], { fields, open }: Schema): void {
  for (const name of names) {
    const type = fields.find((field) => field.name === name)?.type;
    if (type ? TERM_TYPES.includes(type) : open) continue;
    throw new UnsuitableColumns(
      type
        ? `${quoted(name)} is a ${type} column, but a formula takes number, text, true/false and vector columns. Convert it first.`
        : `The formula names ${quoted(name)}, which this table lacks. Choose from ${quotedList(
            fields.map((field) => field.name),
            8,
          )}.`,
    );
  }
}

function isWorthSuggesting(column: Column, rowCount: number): boolean {
  if (rowCount > 0 && (!varies(column) || missingCount(column) > 0.3 * rowCount)) return false;
  return (
    column.type !== "text" || (isCategorical(column) && column.dictionary.length <= MOST_SUGGESTED_LABELS)
  );
}

function warnOfLabel(table: Table, label: string | undefined, labelCol: string, context: StageContext): void {
  if (label === undefined || label === labelCol) return;
  const message = !findColumn(table, label)
    ? `There is no column ${quoted(label)}, so no label column is made.`
    : findColumn(table, labelCol) &&
      `There is already a column ${quoted(labelCol)}. As in Spark it stays, and ${quoted(label)} is not copied. Give labelCol another name.`;
  if (message) context.notice({ level: "warning", message });
}

export const rFormula = defineStage({
  id: "RFormula",
  group: "Vectors",
  summary: "Features from y ~ a + b",
  description:
    "Builds a model's features and label from a formula as in R: + adds a term, - removes one, a:b multiplies, a*b is a + b + a:b, ^2 crosses terms in pairs, and a dot is every other column. Text is one-hot encoded without its last label; with - 1, the first text column keeps it.",
  keywords: [
    "model formula",
    "design matrix",
    "model.matrix",
    "patsy",
    "dmatrices",
    "tilde",
    "interaction terms",
  ],
  reference: "Spark",
  params: {
    formula: param.text({
      label: "Formula",
      help: "As in y ~ a + b + a:b. Put a name that has spaces between backticks.",
      code: true,
      lines: 4,
    }),
    handleInvalid: handleInvalidParam("Missing values and unseen labels", "Keep the row"),
    featuresCol: param.name({ label: "Features", help: "The vector to add.", default: "features" }),
    labelCol: param.name({
      label: "Label",
      help: "The number column to add for the left side.",
      default: "label",
    }),
    stringIndexerOrderType: {
      ...(stringIndexer.params.stringOrderType as Param<Indexing["stringIndexerOrderType"]>),
      help: "The order of each text feature's labels. The last gets no slot. R leaves out the first from A to Z, as alphabetDesc does.",
      advanced: true,
    },
    forceIndexLabel: param.boolean({
      label: "Index a number label too",
      help: "A text label is always indexed, with 0 for the most common.",
      default: false,
      advanced: true,
    }),
  },
  fitted: {
    terms: param.json({
      label: "Terms",
      help: "The columns of each term, with the dot written out.",
      schema: z.array(z.array(z.string()).check(z.minLength(1))).check(z.minLength(1)),
      expects: "a list of column names for each term",
    }),
    textCols: param.json({
      label: "Text columns",
      help: "The text columns among the terms.",
      schema: z.array(z.string()),
      expects: "a list of column names",
    }),
    labelsArray: stringIndexer.fitted!.labelsArray as Param<string[][]>,
    classes: param.optional(
      param.texts({ label: "Classes", help: "The label's values, in the order of their indices." }),
    ),
  },
  readsWholeTable: true,

  reads({ formula }, { fields }) {
    const parsed = parseFormula(formula);
    const dotted = fields.filter(
      ({ name, type, role }) => name !== parsed.label && TERM_TYPES.includes(type) && role !== "ignored",
    );
    const label = fields.filter(({ name }) => name === parsed.label).map(({ name }) => name);
    return [
      ...resolveTerms(
        parsed,
        dotted.map(({ name }) => name),
      ).flat(),
      ...label,
    ];
  },

  suggest(table) {
    const target = targetOf(table);
    const label =
      target && ["number", "text", "boolean"].includes(target.type) && kindOf(target) !== "text"
        ? target
        : undefined;
    const columns = latestVersions(candidateColumns(table, "number", "text", "boolean"))
      .filter((column) => column !== label && isWorthSuggesting(column, table.rowCount))
      .slice(0, MOST_SUGGESTED_TERMS);
    if (columns.length === 0) return undefined;
    const mayBeInvalid =
      table.isTest || [...columns, ...(label ? [label] : [])].some((column) => missingCount(column) > 0);
    const [featuresCol, labelCol] = ["features", "label"].map((name) => freeName(table, name));
    return {
      formula: `${label ? `${inFormula(label.name)} ` : ""}~ ${columns.map(({ name }) => inFormula(name)).join(" + ")}`,
      // Skipping would lose every row of a second table that has no label.
      handleInvalid: mayBeInvalid ? (table.isTest ? "keep" : "skip") : undefined,
      featuresCol: featuresCol === "features" ? undefined : featuresCol,
      labelCol: labelCol === "label" ? undefined : labelCol,
    };
  },

  outputs(params, input) {
    const parsed = parseFormula(params.formula);
    const fieldOf = (name?: string): Field | undefined => input.fields.find((field) => field.name === name);
    const used = [...new Set(resolveTerms(parsed, []).flat())];
    // A column that is only taken out may be absent from a table that is only transformed.
    assertUsable(used, input);
    const label =
      fieldOf(parsed.label) ??
      (input.open && parsed.label !== undefined
        ? { name: parsed.label, type: "number" as const }
        : undefined);
    const features: Field = {
      name: params.featuresCol,
      type: "vector",
      sources: hasDot(parsed) ? undefined : used,
    };
    const addsLabel = labelRule(label, fieldOf(params.labelCol), params) && label!.name !== params.labelCol;
    return addsLabel
      ? [features, { name: params.labelCol, type: "number", sources: [label!.name] }]
      : [features];
  },

  async fit(training, params, { task, earlier, notice }) {
    const parsed = parseFormula(params.formula);
    const others = training.columns.filter(
      (column) =>
        column.name !== parsed.label && TERM_TYPES.includes(column.type) && !("marksSplit" in column),
    );
    const terms = resolveTerms(
      parsed,
      others.map(({ name }) => name),
    );
    if (terms.length === 0)
      throw new UserError("The formula leaves no terms. Add a column on the right of the ~.");
    const absent = namedColumnsOf(parsed).filter((name) => !findColumn(training, name));
    if (absent.length > 0)
      notice({
        level: "warning",
        message: `There is no ${quotedList(absent)} to take out. Check the spelling.`,
      });
    warnOfLabel(training, parsed.label, params.labelCol, { task, earlier, notice });
    // Skipped rows are reported once, when all rows are transformed.
    const quiet: StageContext = { task, earlier, notice: () => {} };
    const textCols = [...new Set(terms.flat())].filter((name) => getColumn(training, name).type === "text");
    const labelsArray: string[][] = [];
    let kept = training;
    // Each column's labels are counted in the rows that the columns before it have not skipped.
    for (const name of textCols) {
      labelsArray.push(await learnLabels(kept, name, params, quiet));
      if (params.handleInvalid === "skip")
        kept = await withIndex(kept, name, freeName(kept, "index"), labelsArray.at(-1)!, params, quiet);
    }
    const design = { terms, textCols, labelsArray };
    if (labelRuleIn(training, params) !== "index") return { ...design, classes: undefined };
    if (params.handleInvalid === "skip")
      kept = await withFeatures(training, design, parsed.hasIntercept, params, quiet);
    const byFrequency = { ...params, stringIndexerOrderType: "frequencyDesc" as const };
    return { ...design, classes: await learnLabels(kept, parsed.label!, byFrequency, quiet) };
  },

  async transform(input, params, fitted, context) {
    const { label, hasIntercept } = parseFormula(params.formula);
    const table = await withFeatures(input, fitted, hasIntercept, params, context);
    const rule = labelRuleIn(input, params);
    if (rule === "cast") return addColumns(table, [labelNumbers(getColumn(table, label!), params.labelCol)]);
    if (!rule) return table;
    if (!fitted.classes) throw unusablePin("classes", "are not given");
    return withIndex(table, label!, params.labelCol, fitted.classes, params, context);
  },

  learned({ fitted: { terms, textCols, labelsArray, classes }, params }) {
    const listed = (title: string, header: string[], items: readonly string[]): LearnedTable => ({
      title,
      header,
      rows: items.slice(0, LEARNED_ROWS).map((item, at) => [item, at]),
      totalRows: items.length,
    });
    return [
      ...textCols.map((name, at) => listed(name, ["Label", "Index"], labelsArray[at])),
      ...(classes ? [listed(params.labelCol, ["Class", "Index"], classes)] : []),
      listed(
        "Terms",
        ["Term", "Place"],
        terms.map((term) => term.join(":")),
      ),
    ];
  },

  explain({ output, params, fitted }, { column, row, slot }) {
    const valueOf = (name: string): string => {
      const source = getColumn(output, name);
      if (source.type === "vector") return `a slot of ${name}`;
      return `${name} ${source.type === "text" ? quoted(cellLabel(source, row)) : cellLabel(source, row)}`;
    };
    if (column !== params.featuresCol) {
      const note = fitted.classes
        ? `its place among ${countOf(fitted.classes.length, "class", "classes")}, counted from 0`
        : "the label, as a number";
      return { working: valueOf(parseFormula(params.formula).label!), note };
    }
    const term = fitted.terms[termOfSlot(getColumn(output, column, "vector"), slot)];
    if (term.length === 1 && getColumn(output, term[0]).type === "number")
      return { working: term[0], note: "a term by itself, so copied unchanged" };
    const texts = term.filter((name) => fitted.textCols.includes(name));
    const encoding =
      texts.length > 0
        ? `, where ${listOf(texts)} ${texts.length > 1 ? "count" : "counts"} as 1 in the slots of this row's label and 0 in the others`
        : "";
    return { working: term.map(valueOf).join(" × "), note: `from the term ${term.join(":")}${encoding}` };
  },

  picture: async ({ output, params, fitted }) =>
    (await import("./r-formula.picture")).formulaPicture(output, params.featuresCol, fitted.terms),
});
