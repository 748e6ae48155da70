import type { Column } from "./column";
import { findColumn, type Table } from "./table";

/** The one column that this one was made from, if the table still has it. */
function parentOf(table: Table, column: Column): Column | undefined {
  return column.sources?.length === 1 ? findColumn(table, column.sources[0]) : undefined;
}

/** The column, its parent, that one's parent and so on. */
export function ancestryOf(table: Table, column: Column): Column[] {
  const chain = [column];
  // Renaming can make a column look like its own ancestor.
  for (
    let parent = parentOf(table, column);
    parent && !chain.includes(parent);
    parent = parentOf(table, parent)
  )
    chain.push(parent);
  return chain;
}

const knownChildren = new WeakMap<readonly Column[], Map<string, Column[]>>();

function childrenOf({ columns }: Table, { name }: Column): Column[] {
  let children = knownChildren.get(columns);
  if (!children) {
    knownChildren.set(columns, (children = new Map()));
    for (const column of columns) {
      if (column.sources?.length !== 1) continue;
      children.set(column.sources[0], [...(children.get(column.sources[0]) ?? []), column]);
    }
  }
  return children.get(name) ?? [];
}

/** Follows the newest column made from this one alone, for as long as there is one that `counts`. */
export function newestVersion(table: Table, column: Column, counts: (version: Column) => boolean): Column {
  const seen = new Set([column]);
  for (let current = column; ;) {
    const next = childrenOf(table, current).findLast((child) => !seen.has(child) && counts(child));
    if (!next) return current;
    seen.add((current = next));
  }
}

/** Of `columns`, those that no later one among them was made from: `mass_Scaled` rather than `mass`. */
export function latestVersions<C extends Column>(columns: readonly C[]): C[] {
  const superseded = new Set(columns.flatMap((column) => column.sources ?? []));
  return columns.filter((column) => !superseded.has(column.name));
}

/** The names of the columns that new features have been made from. */
export function featureSources({ columns }: Table): Set<string> {
  return new Set(columns.flatMap(({ madeFrom = [] }) => madeFrom));
}
