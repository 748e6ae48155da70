import { guessRoles } from "../data/guess-roles";
import { digestChart } from "../summaries/charts/chart";
import { fit } from "./stages";
import { tableOf } from "./tables";

export const times = (count, cell) => Array.from({ length: count }, (_, row) => cell(row));

/** A table with the roles that loading it would give. */
export function loaded(columns) {
  const table = tableOf(columns);
  return { ...table, roles: guessRoles(table) };
}

export const chartOf = (table, columns, settings?, focus?) =>
  digestChart([{ title: "", table, columns }], settings, focus);

/** The two sides of a stage's chart. */
export async function sidesOf(table, stage, params) {
  const { last } = await fit(table, { stage, params });
  return [
    { title: "Before", table, columns: last.read.map(({ name }) => name) },
    { title: "After", table: last.output, columns: last.added.map(({ name }) => name) },
  ];
}
