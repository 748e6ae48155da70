import type { Stage } from "../stages/core/stage";
import type { Column } from "../table/column";
import { kindOf } from "../table/kinds";
import { latestVersions } from "../table/lineage";
import { columnsWithRole } from "../table/roles";
import { missingCount } from "../table/statistics";
import type { Table } from "../table/table";

/** Columns that a picker offers to choose with one click. */
export interface ColumnGroup {
  label: string;
  names: string[];
}

/** Each holds features only, and of each feature its newest version of that type. */
export function columnGroups(table: Table, stage?: Stage): ColumnGroup[] {
  // A second scaler is a rival to the first, so it takes the same inputs.
  const isRivalOutput = (column: Column): boolean =>
    stage?.group === "Scale columns" &&
    !stage.params.of &&
    column.type === "number" &&
    column.linear !== undefined &&
    !column.replaced;
  const features = columnsWithRole(table, "feature").filter((column) => !isRivalOutput(column));
  const isIndex = (column: Column): boolean => column.type === "number" && column.categories !== undefined;
  const groups = {
    "All numbers": latestVersions(features.filter((column) => column.type === "number" && !isIndex(column))),
    "All categories": features.filter(
      (column) =>
        !column.sources &&
        !isIndex(column) &&
        (column.type === "boolean" || ["category", "code"].includes(kindOf(column))),
    ),
    "All with missing values": latestVersions(features).filter((column) => missingCount(column) > 0),
  };
  return Object.entries(groups).map(([label, columns]) => ({
    label,
    names: columns.map(({ name }) => name),
  }));
}
