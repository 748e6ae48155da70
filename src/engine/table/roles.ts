import type { Role } from "../notebook/roles";
import type { Column } from "./column";
import { ancestryOf } from "./lineage";
import { findColumn, type Table } from "./table";

export function roleOf(table: Table, column: { name: string }): Role {
  return table.roles?.get(column.name) ?? "feature";
}

export function columnsWithRole(table: Table, role: Role): Column[] {
  return table.columns.filter((column) => roleOf(table, column) === role);
}

/** The target as it was loaded or first made, not a later version of it. */
export function targetOf(table: Table): Column | undefined {
  return columnsWithRole(table, "target")[0];
}

/** A prediction, or something worked out from one with no feature, such as its error. */
function comesFromModel(input: Table, { isPrediction, sources = [], madeFrom }: Column): boolean {
  const parents = (madeFrom ?? sources).flatMap((name) => findColumn(input, name) ?? []);
  return (
    isPrediction ??
    (parents.every((parent) => roleOf(input, parent) !== "feature") &&
      parents.some((parent) => ancestryOf(input, parent).some((one) => one.isPrediction)))
  );
}

/** A column made from columns of one role has that role. Any mixture is a feature. */
function inheritedRole(input: Table, { sources = [], madeFrom }: Column, passesTarget: boolean): Role {
  const roles = new Set((madeFrom ?? sources).map((name) => roleOf(input, { name })));
  const shared = roles.size === 1 ? [...roles][0] : "feature";
  return !madeFrom || (shared === "target" && passesTarget) ? shared : "feature";
}

/** A stage's output with its input's roles, which its new columns inherit unless the user chose theirs. */
export function withRolesFrom(
  input: Table,
  output: Table,
  added: readonly Column[],
  passesTarget = true,
): Table {
  if (!input.roles && !added.some((column) => column.isPrediction)) return output;
  const roles = new Map(input.roles);
  for (const column of added)
    if (!roles.has(column.name))
      roles.set(
        column.name,
        comesFromModel(input, column) ? "ignored" : inheritedRole(input, column, passesTarget),
      );
  return { ...output, roles };
}
