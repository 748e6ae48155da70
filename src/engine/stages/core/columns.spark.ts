import type { Lowering } from "../../export/spark/lowering";
import { select } from "../../export/spark/sql";

export function plainNames(cell: Lowering, names: readonly string[]): string[] {
  return names.map((name) => cell.names.plain(name));
}

export function sqlNames(cell: Lowering, names: readonly string[]): string[] {
  return names.map((name) => cell.names.sql(name));
}

export function addFilter(cell: Lowering, tests: string[], joint: "AND" | "OR"): void {
  cell.addSql(select(["*"]) + (tests.length > 0 ? `\nWHERE ${tests.join(`\n  ${joint} `)}` : ""));
}

/** For a snippet, which keeps to Spark's own stages. */
export function allExcept(cell: Lowering, names: readonly string[]): string {
  cell.notice("info", "* EXCEPT needs Spark 4. On Spark 3.5, list the columns that stay.");
  return `* EXCEPT (${sqlNames(cell, names).join(", ")})`;
}
