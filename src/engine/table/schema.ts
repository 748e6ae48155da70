import type { Column, ColumnType } from "./column";
import type { Table } from "./table";

export interface Field {
  readonly name: string;
  readonly type: ColumnType;
  readonly sources?: readonly string[];
}

export interface Schema {
  readonly fields: readonly Field[];
  /** There may be further columns, whose names are only known once earlier stages have run. */
  readonly open?: boolean;
}

export function fieldOf({ name, type, sources }: Column): Field {
  return { name, type, sources };
}

export function schemaOf(table: Table): Schema {
  return { fields: table.columns.map(fieldOf) };
}
