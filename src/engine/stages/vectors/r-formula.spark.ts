import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { oneRow } from "../../export/spark/spark-stage";
import type { SparkParams } from "../../export/spark/steps";
import type { FittedOf, ParamsOf } from "../core/stage";
import { hintAtSize } from "./assemble.spark";
import { fullyEncodedTerm } from "./r-encoding";
import { labelRuleIn, rFormula } from "./r-formula";
import { hasDot, namedColumnsOf, parseFormula } from "./r-terms";

type Cell = Lowering<ParamsOf<typeof rFormula>, FittedOf<typeof rFormula>>;

const isSpelledInSpark = (name: string): boolean => /^[a-z]\w*$/i.test(name);

/** Spark multiplies no true/false column, nor a vector whose slots are not described. */
function needsCopy(cell: Cell, name: string): boolean {
  const type = cell.typeOf(name);
  return type === "boolean" || (type === "vector" && !cell.makerOf(name)?.describesSlots);
}

/** The formula for Spark's own class, unless that would refuse it. */
function sparkFormula(cell: Cell): string | undefined {
  const { formula, forceIndexLabel } = cell.params;
  const parsed = parseFormula(formula);
  const labels = parsed.label === undefined ? [] : [parsed.label];
  // Spark indexes no true/false column.
  if (forceIndexLabel && labels.some((name) => cell.typeOf(name) === "boolean")) return undefined;
  if (cell.knownFitted?.terms.some((term) => term.length > 1 && term.some((name) => needsCopy(cell, name))))
    return undefined;
  // A dot would also take in temporary columns, and the one that marks test rows.
  const hasExtras =
    hasDot(parsed) && (cell.program.working.size > 0 || cell.plan.run?.input.isTest !== undefined);
  const isPlain = !formula.includes("`") && [...labels, ...namedColumnsOf(parsed)].every(isSpelledInSpark);
  const dotted = hasDot(parsed) ? (cell.knownFitted?.terms.flat() ?? []) : [];
  if (isPlain && !hasExtras && dotted.every((name) => cell.names.plain(name) === name)) return formula;
  const [left, ...terms] = [labels, ...cell.fitted.terms].map((names) =>
    names.map((name) => cell.names.plain(name)),
  );
  if (![...left, ...terms.flat()].every(isSpelledInSpark)) return undefined;
  return `${left.join("")} ~ ${terms.map((term) => term.join(":")).join(" + ")}${parsed.hasIntercept ? "" : " - 1"}`.trim();
}

function addIndexer(cell: Cell, params: SparkParams, labels: string[] | undefined): void {
  const own = { ...params, handleInvalid: cell.params.handleInvalid };
  if (cell.refits) cell.estimator = cell.add({ className: "StringIndexer", params: own }, "indexer");
  else {
    const data = oneRow({ labelsArray: [{ array: { array: "string" } }, [labels]] });
    cell.add({ className: "StringIndexerModel", params: own, data }, "indexer");
  }
}

/** The stages that Spark's RFormula is made of. */
function addParts(cell: Cell): void {
  const { names, fitted, params } = cell;
  const { handleInvalid, stringIndexerOrderType: stringOrderType } = params;
  const { label, hasIntercept } = parseFormula(params.formula);
  const temporaries: string[] = [];
  const temporary = (): string =>
    temporaries[temporaries.push(cell.temporary(`_term_${temporaries.length + 1}`)) - 1];
  const indices = new Map(fitted.textCols.map((name) => [name, temporary()]));
  for (const [at, name] of fitted.textCols.entries()) {
    const columns = { inputCol: names.plain(name), outputCol: indices.get(name)! };
    addIndexer(cell, cell.refits ? { ...columns, stringOrderType } : columns, fitted.labelsArray[at]);
  }
  for (const name of new Set(fitted.terms.flat())) hintAtSize(cell, name);
  const factorOf = (name: string): string => {
    if (!needsCopy(cell, name)) return names.plain(name);
    const copy = { inputCols: [names.plain(name)], outputCol: temporary(), handleInvalid: "keep" };
    cell.add({ className: "VectorAssembler", params: copy }, "describe");
    return copy.outputCol;
  };
  const inputCols = fitted.terms.map((term, at) => {
    const factors = term.map(
      (name) => indices.get(name) ?? (term.length > 1 ? factorOf(name) : names.plain(name)),
    );
    if (term.length === 1 && !indices.has(term[0])) return factors[0];
    const outputCol = temporary();
    const encoding = {
      inputCol: factors[0],
      outputCol,
      dropLast: at !== fullyEncodedTerm(fitted, hasIntercept),
    };
    if (term.length > 1)
      cell.add({ className: "Interaction", params: { inputCols: factors, outputCol } }, "product");
    else if (cell.refits) cell.add({ className: "OneHotEncoder", params: encoding }, "encoder");
    else {
      const count =
        fitted.labelsArray[fitted.textCols.indexOf(term[0])].length + Number(handleInvalid === "keep");
      const data = oneRow({ categorySizes: [{ array: "integer" }, [count]] });
      cell.add({ className: "OneHotEncoderModel", params: encoding, data }, "encoder");
    }
    return outputCol;
  });
  const outputCol = names.plain(params.featuresCol);
  cell.add({ className: "VectorAssembler", params: { inputCols, outputCol, handleInvalid } }, "assembler");

  const rule = labelRuleIn(cell.run.input, params);
  if (rule === "cast") cell.addColumns([params.labelCol], [`double(${cell.value(label!)})`], "label");
  if (rule === "index") {
    const [inputCol, value] = [temporary(), cell.value(label!)];
    cell.addColumns(
      [inputCol],
      [`string(${cell.typeOf(label!) === "number" ? `double(${value})` : value})`],
      "label_text",
    );
    addIndexer(cell, { inputCol, outputCol: names.plain(params.labelCol) }, fitted.classes);
  }
  if (temporaries.length > 0) cell.dropTemporary(temporaries);
}

export const rFormulaInSpark = sparkForm(rFormula, (cell) => {
  cell.choosesSlots = cell.describesSlots = true;
  const formula = cell.refits ? sparkFormula(cell) : undefined;
  if (formula === undefined) return addParts(cell);
  const { featuresCol, labelCol, handleInvalid, stringIndexerOrderType, forceIndexLabel } = cell.params;
  const settings = Object.entries({
    featuresCol: cell.names.plain(featuresCol),
    labelCol: cell.names.plain(labelCol),
    handleInvalid,
    stringIndexerOrderType,
    forceIndexLabel,
  }).filter(([name, value]) => value !== rFormula.params[name].default);
  // It reads columns that no parameter lists, so nothing in front of it may wait until after the pipeline.
  cell.useWholeTable();
  cell.estimator = cell.add({ className: "RFormula", params: { formula, ...Object.fromEntries(settings) } });
});
