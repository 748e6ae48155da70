import { featureInputs } from "../../export/spark/curves";
import { addFittedSql, addGroupLookup, quantileSql } from "../../export/spark/fitted-sql";
import { sparkForm } from "../../export/spark/form";
import type { Lowering } from "../../export/spark/lowering";
import { addSparkStage, exactQuantiles } from "../../export/spark/spark-stage";
import { sqlDouble } from "../../export/spark/sql";
import type { FittedOf, ParamsOf } from "../core/stage";
import { fillOf, imputer } from "./imputer";
import { addIndicators } from "./indicators.spark";

type Cell = Lowering<ParamsOf<typeof imputer>, FittedOf<typeof imputer>>;

/** The longest run among the sorted values, and of equal runs the first. Spark 3.5's mode() takes any. */
function modeSql(value: string): string {
  const start = "named_struct('last', double(NULL), 'run', 0, 'best', double(NULL), 'most', 0)";
  const run = "IF(v = s.last, s.run + 1, 1)";
  const next = `named_struct('last', v, 'run', ${run}, 'best', IF(${run} > s.most, v, s.best), 'most', greatest(${run}, s.most))`;
  return `aggregate(array_sort(collect_list(${value})), ${start}, (s, v) -> ${next}).best`;
}

function knownValue(cell: Cell, name: string): string {
  const { missingValue } = cell.params;
  return Number.isNaN(missingValue)
    ? cell.value(name)
    : `nullif(${cell.value(name)}, ${sqlDouble(missingValue)})`;
}

function fillWithinGroups(cell: Cell, groupCols: string[]): void {
  const { strategy, missingValue } = cell.params;
  const known = Number.isNaN(missingValue) ? "{x}" : `nullif({x}, ${sqlDouble(missingValue)})`;
  const formula = `coalesce(${known}, {fill})`;
  if (cell.refits) {
    const fill = { mean: `avg(${known})`, median: quantileSql(0.5, known), mode: modeSql(known) }[strategy];
    addFittedSql(cell, formula, { fill }, groupCols);
  } else {
    const { fitted } = cell;
    addGroupLookup(cell, formula, groupCols, fitted.groupKeys!, (input, group) => ({
      fill: fillOf(fitted, input, group),
    }));
  }
}

/** Fitted, it is SQL, since Spark's model would truncate a mean in a column of integers. */
function addFilled(cell: Cell): void {
  const { strategy } = cell.params;
  if (cell.params.groupCols?.length) return fillWithinGroups(cell, cell.params.groupCols);
  if (cell.refits)
    return addSparkStage(cell, {
      className: "Imputer",
      passed: ["inputCol", "inputCols", "strategy", "missingValue"],
      changes: strategy === "median" ? exactQuantiles(cell) : {},
    });
  const { surrogateDF } = cell.fitted;
  const filled = featureInputs(cell).map(
    (name, at) => `coalesce(${knownValue(cell, name)}, ${sqlDouble(surrogateDF[at])})`,
  );
  cell.addColumns(cell.results, filled);
}

export const imputerInSpark = sparkForm(imputer, (cell) => {
  cell.fillsMissing = true;
  addFilled(cell);
  if (cell.params.addIndicator)
    addIndicators(cell, [...new Set(featureInputs(cell))], (name) => knownValue(cell, name));
});
