import type { Role } from "../notebook/roles";
import { UserError } from "../problems";
import { quoted } from "../wording";
import type { Column, ColumnOf, ColumnType } from "./column";

export interface Table {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** Each row's position in the loaded table, once a stage has dropped some. */
  readonly rowIds?: Uint32Array;
  /** 1 for rows that are transformed but never fitted on. */
  readonly isTest?: Uint8Array;
  /** By column name. It may name columns that a later stage makes; read it through `roleOf`. */
  readonly roles?: ReadonlyMap<string, Role>;
}

const columnsByName = new WeakMap<readonly Column[], Map<string, Column>>();

export function findColumn(table: Table, name: string): Column | undefined {
  let byName = columnsByName.get(table.columns);
  if (!byName) {
    byName = new Map(table.columns.map((column) => [column.name, column]));
    columnsByName.set(table.columns, byName);
  }
  return byName.get(name);
}

/** The named column, which must be of one of `types` when any are given. */
export function getColumn<Type extends ColumnType = ColumnType>(
  table: Table,
  name: string,
  ...types: Type[]
): ColumnOf<Type> {
  const column = findColumn(table, name);
  if (!column) throw new UserError(`There is no column ${quoted(name)}. Choose another column.`);
  if (types.length > 0 && !types.includes(column.type as Type)) {
    throw new UserError(`${quoted(name)} is a ${column.type} column. Choose a ${types.join(" or ")} column.`);
  }
  return column as ColumnOf<Type>;
}

export function columnsOfType<Type extends ColumnType>(table: Table, ...types: Type[]): ColumnOf<Type>[] {
  return table.columns.filter((column): column is ColumnOf<Type> => types.includes(column.type as Type));
}

/** The table without the column that marks its test rows, for choosing defaults. */
export function withoutSplitColumn(table: Table): Table {
  return table.isTest
    ? { ...table, columns: table.columns.filter((column) => !("marksSplit" in column)) }
    : table;
}

export function addColumns(table: Table, added: readonly Column[]): Table {
  return { ...table, columns: [...table.columns, ...added] };
}

/** The number that users know a row by: its place in the loaded table, counted from 1. */
export function rowNumber(table: Table, row: number): number {
  return (table.rowIds?.[row] ?? row) + 1;
}

/** `wanted`, or `wanted_2`, `wanted_3`… if that is taken. */
export function freeName(table: Table, wanted: string): string {
  let name = wanted;
  for (let attempt = 2; findColumn(table, name); attempt++) name = `${wanted}_${attempt}`;
  return name;
}

export function testRowCount({ isTest }: Table): number {
  return isTest?.reduce((sum, flag) => sum + flag, 0) ?? 0;
}
