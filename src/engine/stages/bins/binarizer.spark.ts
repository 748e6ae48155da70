import { featureInputs, type InputColumns } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { onCopies } from "../../export/spark/input-copies";
import { addSparkStage } from "../../export/spark/spark-stage";
import { sqlDouble } from "../../export/spark/sql";
import { doubles } from "../../export/spark/steps";
import { binarizer } from "./binarizer";

/** Spark's Binarizer takes doubles and vectors, and no other kind of number. */
export const binarizerInSpark = sparkForm(binarizer, (cell) => {
  const { inputCols, threshold, thresholds } = cell.params;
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
  if (inputs.some((name) => cell.typeOf(name) !== "vector" && !cell.isComplete(name)))
    cell.notice("info", "Spark 3.5 leaves a missing number missing, where Spark 4 and the notebook give 0.");
  const add = (copies?: InputColumns): void =>
    addSparkStage(cell, {
      className: "Binarizer",
      passed: ["inputCol", "inputCols", "threshold"],
      changes: { ...copies, ...(inputCols && { threshold: undefined, thresholds: doubles(limits) }) },
    });
  if (isLoose)
    onCopies(cell, (name) => (isNumber(name) ? `double(${cell.value(name)})` : cell.value(name)), add);
  else add();
});
