import type { Exporter, Lowering } from "../lowering";
import { sqlDouble } from "../sql";
import { doubles, type SparkParams } from "../steps";
import { addDeclared, declaredParams } from "./declared";
import { featureInputs } from "./feature-curves";

/** Runs `add` on temporary copies of the inputs, which `prepare` makes from each input's name. */
function onCopies(
  cell: Lowering,
  prepare: (name: string) => string,
  add: (inputs: SparkParams) => void,
): void {
  const inputs = featureInputs(cell);
  const copies = inputs.map((_, at) => cell.names.temporary(`_input_${at + 1}`));
  cell.addColumns(copies, inputs.map(prepare), "prepare");
  add(cell.params().inputCols ? { inputCols: copies } : { inputCol: copies[0] });
  cell.dropTemporary(copies);
}

/** Spark gives the extra bucket to NaN alone, and passes null through. */
function withMissingAsNaN(cell: Lowering, add: (inputs?: SparkParams) => void): void {
  if (cell.params().handleInvalid !== "keep") return add();
  onCopies(cell, (name) => `coalesce(${cell.names.sql(name)}, ${sqlDouble(NaN)})`, add);
}

/** For stages that know only null as missing. They take NaN for category 0, or for an unseen one. */
function withNaNAsNull(cell: Lowering): void {
  if (!featureInputs(cell).some((name) => cell.isLooseNumber(name))) return addDeclared(cell);
  onCopies(
    cell,
    (name) => cell.value(name),
    (inputs) => addDeclared(cell, inputs),
  );
}

/** A fitted QuantileDiscretizer is a Bucketizer. */
function addFittedSplits(cell: Lowering, inputs?: SparkParams): void {
  const splits = cell.fitted<{ splitsArray: number[][] }>().splitsArray.map(doubles);
  const edges = cell.params().inputCols ? { splitsArray: splits } : { splits: splits[0] };
  const params = declaredParams(cell, {
    ...inputs,
    ...edges,
    numBuckets: undefined,
    numBucketsArray: undefined,
  });
  cell.add({ className: "Bucketizer", params });
}

function exportStringIndexer(cell: Lowering): void {
  const castFor = (name: string): string | undefined => {
    const type = cell.typeOf(name);
    // The labels of numbers read "1.0", which a column of whole numbers would never match.
    if (type === "number") return cell.isScript ? undefined : "double";
    // Spark indexes no true/false column, and without data any column may be one.
    return type === "text" ? undefined : "string";
  };
  if (!featureInputs(cell).some(castFor)) return addDeclared(cell);
  const prepared = (name: string): string =>
    castFor(name) ? `${castFor(name)}(${cell.value(name)})` : cell.value(name);
  onCopies(cell, prepared, (inputs) => addDeclared(cell, inputs));
}

/** Spark's Binarizer takes doubles and vectors, and no other kind of number. */
function exportBinarizer(cell: Lowering): void {
  const { inputCols, threshold, thresholds } = cell.params<{
    inputCols?: string[];
    threshold: number;
    thresholds?: number[];
  }>();
  const inputs = featureInputs(cell);
  const limits = thresholds ?? inputs.map(() => threshold);
  const isLoose = inputs.some((name) => cell.isLooseNumber(name));
  const isNumber = (name: string): boolean => cell.typeOf(name) === "number";
  // SQL lets other columns pass, but does not mark its result as binary, which a later stage may rely on.
  if (isLoose && inputs.every(isNumber) && cell.outputs.every((name) => cell.laterReaders(name).length === 0))
    return cell.addColumns(
      cell.outputs,
      inputs.map((name, at) => `if(${cell.value(name)} > ${sqlDouble(limits[at])}, 1D, 0D)`),
    );
  if (inputs.some((name) => cell.typeOf(name) !== "vector"))
    cell.notice("info", "Spark 3.5 leaves a missing number missing, where Spark 4 and the notebook give 0.");
  const add = (copies?: SparkParams): void =>
    addDeclared(cell, { ...copies, ...(inputCols && { threshold: undefined, thresholds: doubles(limits) }) });
  if (isLoose)
    onCopies(cell, (name) => (isNumber(name) ? `double(${cell.value(name)})` : cell.value(name)), add);
  else add();
}

export const CATEGORY_EXPORTERS: Record<string, Exporter> = {
  StringIndexer: exportStringIndexer,
  Binarizer: exportBinarizer,
  OneHotEncoder: withNaNAsNull,
  Bucketizer: (cell) => withMissingAsNaN(cell, (inputs) => addDeclared(cell, inputs)),
  QuantileDiscretizer: (cell) =>
    withMissingAsNaN(cell, (inputs) => (cell.refits ? addDeclared : addFittedSplits)(cell, inputs)),

  VectorIndexer(cell) {
    addDeclared(cell);
    const maps = Object.values((cell.plan.fitted?.categoryMaps ?? {}) as Record<string, object>);
    if (maps.some((indices) => !("0.0" in indices)))
      cell.notice(
        "warning",
        "In a sparse vector, Spark takes a zero that it was not fitted on for the first category. The notebook takes it for unseen.",
      );
  },

  TargetEncoder(cell) {
    withNaNAsNull(cell);
    cell.notice("warning", "It is new in Spark 4. Spark 3.5 stops with an error.");
  },
};
