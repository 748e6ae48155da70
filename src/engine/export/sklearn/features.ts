import type { Column } from "../../table/column";
import { latestVersions } from "../../table/lineage";
import { roleOf } from "../../table/roles";
import type { Plan } from "./plan";

/** The newest assembled vector, unless a later stage has made something else of it. */
export function assembledFeatures({ columns, facts }: Plan): Column | undefined {
  return latestVersions(columns).findLast(
    ({ name, type }) => type === "vector" && facts.get(name)?.assembled,
  );
}

/** What a model would take: the assembled vector, or else the newest version of each numeric feature. */
export function featureColumns(plan: Plan): Column[] {
  const assembled = assembledFeatures(plan);
  if (assembled) return [assembled];
  return latestVersions(plan.columns).filter(
    (column) =>
      ["number", "boolean", "vector"].includes(column.type) &&
      roleOf(plan.table, column) === "feature" &&
      !plan.targets.has(column.name),
  );
}
