import type { RawParams } from "../../problems";
import type { Column } from "../../table/column";
import { forEachEntry, slotName, slotValue } from "../../table/vector";
import { type PickedRow, pickRow } from "../core/picked-row";
import type { StageRun } from "../core/stage";

export interface NamedValue {
  name: string;
  slot: number;
  value: number;
  /** "3 × 4". */
  working?: string;
}

export interface RowSide {
  values: NamedValue[];
  /** How many there are, listed or not. */
  size: number;
  withoutZeros: boolean;
}

/** One row's named values before and after a stage that mixes them. */
export interface RowValuesPicture {
  kind: "rowValues";
  picked?: PickedRow;
  column: string;
  before: RowSide;
  after: RowSide;
}

declare module "../core/picture" {
  interface PictureKinds {
    rowValues: RowValuesPicture;
  }
}

const MOST_VALUES = 24;
const MOST_FACTORS = 10;

type Run = StageRun<unknown, unknown>;

function sideOf(columns: readonly Column[], row: number | undefined): RowSide {
  const size = columns.reduce((sum, column) => sum + (column.type === "vector" ? column.size : 1), 0);
  const withoutZeros =
    size > MOST_VALUES &&
    columns.some((column) => column.type === "vector" && column.storage.layout === "sparse");
  if (row === undefined) return { values: [], size, withoutZeros };
  const values = columns.flatMap((column): NamedValue[] => {
    if (column.type !== "vector")
      return "values" in column ? [{ name: column.name, slot: 0, value: column.values[row] }] : [];
    const slots = withoutZeros
      ? []
      : Array.from({ length: Math.min(column.size, MOST_VALUES) }, (_, slot) => slot);
    if (withoutZeros)
      forEachEntry(
        column,
        row,
        (slot, value) => value !== 0 && slots.length < MOST_VALUES && slots.push(slot),
      );
    return slots.map((slot) => ({ name: slotName(column, slot), slot, value: slotValue(column, row, slot) }));
  });
  return { values: values.slice(0, MOST_VALUES), size, withoutZeros };
}

export function rowValuesPicture({ output, read, added }: Run, choices: RawParams): RowValuesPicture {
  const picked = pickRow(output, choices.row);
  return {
    kind: "rowValues",
    picked,
    column: added[0].name,
    before: sideOf(read, picked?.row),
    after: sideOf(added, picked?.row),
  };
}

/** The same, with each product's factors written beside it. */
export function productsPicture(run: Run, choices: RawParams): RowValuesPicture {
  const picture = rowValuesPicture(run, choices);
  picture.before.values.splice(MOST_FACTORS);
  for (const product of picture.after.values) {
    const address = { column: picture.column, row: picture.picked!.row, slot: product.slot };
    product.working = run.stage.explain?.(run as StageRun, address)?.working;
  }
  return picture;
}
