import type { Column, NumberColumn } from "../../table/column";
import { latestVersions } from "../../table/lineage";
import { quantilesOf } from "../../table/quantiles";
import { findColumn, type Table } from "../../table/table";
import { measurementColumns } from "../core/suggestions";

const ROWS_TO_JUDGE = 200;

/** The first measurement with enough different values to be worth cutting. */
export function columnToCut(table: Table): NumberColumn | undefined {
  const columns = latestVersions(
    measurementColumns(table).filter(
      (column) =>
        !column.linear || column.replaced !== undefined || !findColumn(table, column.linear.source.name),
    ),
  );
  return columns.find(({ values }) => new Set(values.subarray(0, ROWS_TO_JUDGE)).size > 10) ?? columns[0];
}

/** Round numbers near the given quantiles, rising. There is always at least one. */
export function roundCuts(column: Column, probabilities: readonly number[]): number[] {
  if (column.type !== "number") return [0];
  const [low, high, ...quantiles] = quantilesOf(column.values, [0.25, 0.75, ...probabilities]);
  const unit = 10 ** Math.floor(Math.log10((high - low) / 3));
  const rounded = quantiles.map((value) => Number((Math.round(value / unit) * unit).toPrecision(15)));
  const cuts = (rounded.every(Number.isFinite) ? rounded : quantiles).filter(Number.isFinite);
  return cuts.length > 0 ? [...new Set(cuts)] : [0];
}
