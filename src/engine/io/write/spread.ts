import { UserError } from "../../problems";
import type { Column, VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import type { Table } from "../../table/table";
import { slotName, slotValues } from "../../table/vector";
import { countOf, quoted } from "../../wording";
import { MAX_COLUMNS } from "../limits";

const WAY_OUT = "Write vectors whole, or make this one smaller.";

/** `vector_slot`, or `vector_0`… when slots have no names. */
export function qualifiedName(column: VectorColumn, slot: number): string {
  const label = slotName(column, slot);
  return `${column.name}_${label === `${column.name}[${slot}]` ? slot : label}`;
}

/** Each vector becomes one number column a slot. */
export function spreadVectors(table: Table, nameOf = qualifiedName): Table {
  const taken = new Set(table.columns.map((column) => column.name));
  let width = table.columns.length;
  const columns = table.columns.flatMap((column): Column[] => {
    if (column.type !== "vector") return [column];
    width += column.size - 1;
    if (width > MAX_COLUMNS) {
      throw new UserError(
        `Spreading ${quoted(column.name)} would give ${countOf(width, "column")}, and the limit is ${countOf(MAX_COLUMNS, "column")}. ${WAY_OUT}`,
      );
    }
    assertFits(column.size * table.rowCount, `Spread into columns, ${quoted(column.name)}`, WAY_OUT);
    return Array.from({ length: column.size }, (_, slot) => {
      const wanted = nameOf(column, slot);
      let name = wanted;
      for (let attempt = 2; taken.has(name); attempt++) name = `${wanted}_${attempt}`;
      taken.add(name);
      return { type: "number", name, values: slotValues(column, slot, table.rowCount) };
    });
  });
  return { ...table, columns };
}
