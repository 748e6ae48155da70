import { featureInputs, type InputColumns } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { onCopies } from "../../export/spark/input-copies";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { stringIndexer } from "./string-indexer";

export const stringIndexerInSpark = sparkForm(stringIndexer, (cell) => {
  const add = (changes?: InputColumns): void =>
    addEstimator(cell, {
      className: "StringIndexer",
      passed: ["inputCol", "inputCols", "stringOrderType", "handleInvalid"],
      changes,
      saved: ({ labelsArray }) => oneRow({ labelsArray: [{ array: { array: "string" } }, labelsArray] }),
    });
  const castFor = (name: string): string | undefined => {
    const type = cell.typeOf(name);
    // The labels of numbers read "1.0", which a column of whole numbers would never match.
    if (type === "number") return cell.isCode ? undefined : "double";
    // Spark indexes no true/false column, and without data any column may be one.
    return type === "text" || (!type && cell.isSnippet) ? undefined : "string";
  };
  const hasHugeLabel = (name: string, at: number): boolean =>
    cell.typeOf(name) === "number" && cell.fitted.labelsArray[at].some((label) => /E\d\d/.test(label));
  if (!cell.refits && featureInputs(cell).some(hasHugeLabel))
    cell.notice(
      "warning",
      "On Java 17, Spark writes a few very large numbers with other digits, and takes them for unseen labels.",
    );
  if (!featureInputs(cell).some(castFor)) return add();
  const prepared = (name: string): string =>
    castFor(name) ? `${castFor(name)}(${cell.value(name)})` : cell.value(name);
  onCopies(cell, prepared, add);
});
