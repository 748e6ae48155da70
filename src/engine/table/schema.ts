import type { Role } from "../notebook/roles";
import type { Column, ColumnType, ReplacedVersion } from "./column";
import { roleOf } from "./roles";
import type { Table } from "./table";

export interface Field {
  readonly name: string;
  readonly type: ColumnType;
  readonly sources?: readonly string[];
  /** For one new feature among a stage's outputs. See `Stage.makesFeatures`. */
  readonly madeFrom?: readonly string[];
  readonly replaced?: readonly ReplacedVersion[];
  /** For text: about how many characters a long value has. */
  readonly length?: number;
  /** Known once the column exists. */
  readonly role?: Role;
}

export interface Schema {
  readonly fields: readonly Field[];
  /** There may be further columns, whose names are only known once earlier stages have run. */
  readonly open?: boolean;
}

function fieldOf(column: Column): Field {
  const { name, type, sources, madeFrom, replaced } = column;
  const field = { name, type, sources: madeFrom ?? sources, replaced };
  if (column.type !== "text") return field;
  return { ...field, length: Math.max(0, ...column.dictionary.slice(0, 30).map((text) => text.length)) };
}

export function schemaOf(table: Table): Schema {
  return { fields: table.columns.map((column) => ({ ...fieldOf(column), role: roleOf(table, column) })) };
}
