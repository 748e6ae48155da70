import type { Lowering } from "../../export/spark/lowering";
import { select } from "../../export/spark/sql";

/** The columns that decide about a row. None chosen means all. */
export function comparedColumns(cell: Lowering, chosen: string[] = []): string[] {
  if (chosen.length > 0) return chosen;
  return cell.run.input.columns.filter((column) => !("marksSplit" in column)).map(({ name }) => name);
}

export function plainNames(cell: Lowering, names: readonly string[]): string[] {
  return names.map((name) => cell.names.plain(name));
}

export function sqlNames(cell: Lowering, names: readonly string[]): string[] {
  return names.map((name) => cell.names.sql(name));
}

export function addFilter(cell: Lowering, tests: string[], joint: "AND" | "OR"): void {
  cell.addSql(select(["*"]) + (tests.length > 0 ? `\nWHERE ${tests.join(`\n  ${joint} `)}` : ""));
}

/** The columns to compare in Python, or nothing for all of them. Temporary columns must not count among those. */
export function comparedInCode(cell: Lowering, chosen: string[]): string[] | undefined {
  if (chosen.length > 0 || cell.plan.run?.input.isTest)
    return plainNames(cell, comparedColumns(cell, chosen));
  cell.dropTemporariesNow();
  return undefined;
}

/** For a snippet, which keeps to Spark's own stages. */
export function allExcept(cell: Lowering, names: readonly string[]): string {
  cell.notice("info", "* EXCEPT needs Spark 4. On Spark 3.5, list the columns that stay.");
  return `* EXCEPT (${sqlNames(cell, names).join(", ")})`;
}
