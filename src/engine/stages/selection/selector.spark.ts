import type { Lowering } from "../../export/spark/lowering";
import { oneRow } from "../../export/spark/spark-stage";
import type { ModelData } from "../../export/spark/steps";

export function savedSelection({ selectedFeatures }: { selectedFeatures: number[] }): ModelData {
  return oneRow({ selectedFeatures: [{ array: "integer" }, selectedFeatures] });
}

/** Spark's selectors take only a number for a label, and their fitted models take none. */
export function withNumericLabel(
  cell: Lowering<{ labelCol: string }>,
  add: (changes?: { labelCol: string | undefined }) => void,
): void {
  const { labelCol } = cell.params;
  if (!cell.refits) return add({ labelCol: undefined });
  const type = cell.typeOf(labelCol);
  if (type !== "text" && type !== "boolean") return add();
  const label = cell.temporary("_label");
  const params = { inputCol: cell.names.plain(labelCol), outputCol: label, handleInvalid: "keep" };
  if (type === "text") cell.add({ className: "StringIndexer", params }, "index_label");
  else cell.addColumns([label], [`double(${cell.value(labelCol)})`], "index_label");
  add({ labelCol: label });
  cell.dropTemporary([label]);
}
