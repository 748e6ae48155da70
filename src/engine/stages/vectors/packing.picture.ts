import { colourOf, distinctColours } from "../../summaries/series";
import type { VectorColumn } from "../../table/column";
import { rowLabel } from "../../table/labels";
import type { Table } from "../../table/table";
import { slotName, slotValue } from "../../table/vector";

const MOST_ROWS = 6;
const MOST_SLOTS = 12;

/** The first rows as separate columns, and as one vector. */
export interface PackingPicture {
  kind: "packing";
  vector: string;
  size: number;
  /** The stage takes the vector apart, rather than making it. */
  unpacks: boolean;
  slots: { label: string; column: string; colour: number }[];
  rows: { label: string; values: number[] }[];
  totalRows: number;
  /** For a stage that encodes as it packs: the columns as they were, in the same rows. */
  sources?: { name: string; colour: number; cells: string[] }[];
}

declare module "../core/picture" {
  interface PictureKinds {
    packing: PackingPicture;
  }
}

/** `columnOf` names the separate column that holds a slot. */
export function packingPicture(
  table: Table,
  vector: VectorColumn,
  unpacks: boolean,
  columnOf: (slot: number) => string,
): PackingPicture {
  const labels = Array.from({ length: Math.min(vector.size, MOST_SLOTS) }, (_, slot) =>
    slotName(vector, slot),
  );
  const colours = distinctColours(labels.map((label, slot) => colourOf(table, { label, slot })));
  return {
    kind: "packing",
    vector: vector.name,
    size: vector.size,
    unpacks,
    slots: labels.map((label, slot) => ({
      label: unpacks ? columnOf(slot) : label,
      column: columnOf(slot),
      colour: colours[slot],
    })),
    rows: Array.from({ length: Math.min(table.rowCount, MOST_ROWS) }, (_, row) => ({
      label: rowLabel(table, row),
      values: labels.map((_label, slot) => slotValue(vector, row, slot)),
    })),
    totalRows: table.rowCount,
  };
}
