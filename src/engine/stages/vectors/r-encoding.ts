import { type Fix, UserError } from "../../problems";
import { type Column, type NumberColumn, relabelled, type VectorColumn } from "../../table/column";
import { addColumns, findColumn, freeName, getColumn, type Table } from "../../table/table";
import { quoted } from "../../wording";
import { oneHotEncoder } from "../categories/one-hot-encoder";
import { stringIndexer } from "../categories/string-indexer";
import type { HandleInvalid } from "../core/invalid";
import { unusablePin } from "../core/pinned";
import type { ParamsOf, StageContext } from "../core/stage";
import { interaction } from "./interaction";
import { vectorAssembler } from "./vector-assembler";

/* RFormula's work, done as in Spark by StringIndexer, OneHotEncoder, Interaction and VectorAssembler. */

export interface Indexing {
  stringIndexerOrderType: ParamsOf<typeof stringIndexer>["stringOrderType"];
  handleInvalid: HandleInvalid;
}

export interface Design {
  terms: string[][];
  /** The text columns among the terms, and the labels of each. */
  textCols: string[];
  labelsArray: string[][];
}

function indexerParams(
  inputCol: string,
  outputCol: string,
  settings: Indexing,
): ParamsOf<typeof stringIndexer> {
  const { stringIndexerOrderType: stringOrderType, handleInvalid } = settings;
  return { inputCol, outputCol, inputCols: undefined, outputCols: undefined, stringOrderType, handleInvalid };
}

export async function learnLabels(
  table: Table,
  name: string,
  settings: Indexing,
  context: StageContext,
): Promise<string[]> {
  return (await stringIndexer.fit!(table, indexerParams(name, name, settings), context)).labelsArray[0];
}

export async function withIndex(
  table: Table,
  name: string,
  output: string,
  labels: string[],
  settings: Indexing,
  context: StageContext,
): Promise<Table> {
  return stringIndexer.transform(
    table,
    indexerParams(name, output, settings),
    { labelsArray: [labels] },
    context,
  );
}

/** Without an intercept, the first text column that stands alone keeps the slot of its last label. */
export function fullyEncodedTerm({ terms, textCols }: Design, hasIntercept: boolean): number {
  return hasIntercept ? -1 : terms.findIndex((term) => term.length === 1 && textCols.includes(term[0]));
}

const onlyOwnSettings = (fixes: Fix[] = []): Fix[] =>
  fixes.filter(({ params = {} }) => !("inputCols" in params));

/** The assembler's ways out that change its list of columns mean nothing for a formula. */
async function assemble(
  table: Table,
  params: ParamsOf<typeof vectorAssembler>,
  context: StageContext,
): Promise<Table> {
  const notice: StageContext["notice"] = (given) =>
    context.notice({ ...given, fixes: onlyOwnSettings(given.fixes) });
  try {
    return await vectorAssembler.transform(table, params, {}, { ...context, notice });
  } catch (error) {
    throw error instanceof UserError ? new UserError(error.message, onlyOwnSettings(error.fixes)) : error;
  }
}

async function encodeTerm(
  table: Table,
  columns: Column[],
  keepsLast: boolean,
  context: StageContext,
): Promise<Column> {
  const own = { ...table, columns };
  const outputCol = freeName(own, "term");
  if (columns.length > 1) {
    const product = await interaction.transform(
      own,
      { inputCols: columns.map(({ name }) => name), outputCol },
      {},
      context,
    );
    return product.columns.at(-1)!;
  }
  const { name, categories } = columns[0] as NumberColumn;
  if (categories!.count < 2 && !keepsLast)
    throw new UserError(
      `${quoted(name)} has only one label, so it is the same in every row. Take it out of the formula.`,
    );
  const params = {
    inputCol: name,
    outputCol,
    inputCols: undefined,
    outputCols: undefined,
    dropLast: !keepsLast,
    handleInvalid: "error" as const,
  };
  return (
    await oneHotEncoder.transform(own, params, { categorySizes: [categories!.count] }, context)
  ).columns.at(-1)!;
}

function asNumbers(column: Column): Column {
  if (column.type !== "boolean") return column;
  return {
    type: "number",
    name: column.name,
    values: Float64Array.from(column.values, (flag) => (flag < 0 ? NaN : flag)),
  };
}

/** A number or true/false label as Spark casts it. */
export function labelNumbers(column: Column, name: string): NumberColumn {
  return { type: "number", name, values: (asNumbers(column) as NumberColumn).values, sources: [column.name] };
}

/** By the function that names the slots, which stays the same when rows are skipped. */
const termSizes = new WeakMap<object, number[]>();

/** The term that fills a slot of a vector that `withFeatures` made. */
export function termOfSlot(features: VectorColumn, slot: number): number {
  let end = 0;
  return termSizes.get(features.nameOfSlot!)!.findIndex((size) => (end += size) > slot);
}

/** `table` with the features, less any rows that are skipped. */
export async function withFeatures(
  table: Table,
  design: Design,
  hasIntercept: boolean,
  settings: Indexing & { featuresCol: string },
  context: StageContext,
): Promise<Table> {
  const { terms, textCols, labelsArray } = design;
  const { featuresCol, handleInvalid } = settings;
  if (labelsArray.length !== textCols.length)
    throw unusablePin("labelsArray", "does not have a list for each of textCols");
  let work = table;
  const indexNames = new Map<string, string>();
  for (const [at, name] of textCols.entries()) {
    getColumn(work, name, "text");
    indexNames.set(name, freeName(work, `${featuresCol}_index`));
    work = await withIndex(work, name, indexNames.get(name)!, labelsArray[at], settings, context);
  }
  const factorOf = (name: string): Column =>
    indexNames.has(name)
      ? relabelled(getColumn(work, indexNames.get(name)!), { name })
      : asNumbers(getColumn(work, name, "number", "boolean", "vector"));
  const inputCols: string[] = [];
  for (const [at, term] of terms.entries()) {
    await context.task.checkpoint(at / terms.length);
    const factors = term.map(factorOf);
    if (term.length === 1 && !indexNames.has(term[0])) {
      inputCols.push(term[0]);
      continue;
    }
    const encoded = await encodeTerm(work, factors, at === fullyEncodedTerm(design, hasIntercept), context);
    inputCols.push(freeName(work, `${featuresCol}_term_${at}`));
    work = addColumns(work, [relabelled(encoded, { name: inputCols[at] })]);
  }
  const sizes = inputCols
    .map((name) => findColumn(work, name)!)
    .map((column) => (column.type === "vector" ? column.size : 1));
  const assembled = await assemble(work, { inputCols, outputCol: featuresCol, handleInvalid }, context);
  const features = relabelled(assembled.columns.at(-1)!, { sources: [...new Set(terms.flat())] });
  termSizes.set((features as VectorColumn).nameOfSlot!, sizes);
  return { ...assembled, columns: [...assembled.columns.slice(0, table.columns.length), features] };
}
