import type { Role } from "../notebook/roles";
import type { Column } from "./column";
import type { Table } from "./table";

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
  if (!input.roles) return output;
  const roles = new Map(input.roles);
  for (const column of added)
    if (!roles.has(column.name)) roles.set(column.name, inheritedRole(input, column, passesTarget));
  return { ...output, roles };
}
