import { featureInputs, takesVector } from "../../export/spark/curves";
import { sparkForm } from "../../export/spark/form";
import { addSparkStage } from "../../export/spark/spark-stage";
import { sqlDouble, withValue } from "../../export/spark/sql";
import type { Column } from "../../table/column";
import { addOnAssembled } from "./assembled.spark";
import { normalizer } from "./normalizer";

function lengthSql(values: readonly string[], p: number): string {
  const sizes = values.map((value) => `abs(${value})`);
  if (p === 1) return sizes.join(" + ");
  if (p === 2) return `sqrt(${values.map((value) => `${value} * ${value}`).join(" + ")})`;
  if (p === Infinity) return `greatest(0D, ${sizes.join(", ")})`;
  // Sizes are divided by the largest first, so that their powers neither overflow nor vanish.
  const powers = `power(size / nullif(array_max(sizes), 0), ${sqlDouble(p)})`;
  const length = `array_max(sizes) * power(aggregate(sizes, 0D, (sum, size) -> sum + ${powers}), ${sqlDouble(1 / p)})`;
  return withValue(
    "sizes",
    `array(${sizes.join(", ")})`,
    `IF(forall(sizes, size -> size = 0), 0D, ${length})`,
  );
}

function holdsHugeValues(column: Column): boolean {
  const values =
    column.type === "vector" ? column.storage.values : column.type === "number" ? column.values : [];
  return values.some((value) => Math.abs(value) > 1e150 && Number.isFinite(value));
}

export const normalizerInSpark = sparkForm(normalizer, (cell) => {
  const stage = { className: "Normalizer", passed: ["inputCol", "p"] } as const;
  if (cell.plan.run?.read.some(holdsHugeValues))
    cell.notice(
      "warning",
      "The length of a row with values above 1e150 overflows in Spark, which gives it zeros.",
    );
  if (takesVector(cell)) return addSparkStage(cell, stage);
  const inputs = featureInputs(cell);
  // Spark's class treats missing values otherwise, and overflows with a high power.
  if ([1, 2, Infinity].includes(cell.params.p) && inputs.every((name) => cell.isComplete(name))) {
    addOnAssembled(cell, stage);
    return;
  }
  const values = inputs.map((name) => cell.value(name));
  const length = cell.temporary("_length");
  const shares = values.map((value) => `${value} / IF(${length} = 0, 1, ${length})`);
  cell.addColumnsFrom(length, lengthSql(values, cell.params.p), cell.outputs, shares);
});
