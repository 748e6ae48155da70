import type { RawParams } from "../../problems";
import type { Column, VectorColumn } from "../../table/column";
import { findColumn, getColumn, rowNumber, type Table } from "../../table/table";
import { forEachEntry, slotName, slotValue } from "../../table/vector";
import { shorten } from "../../wording";
import type { StageRun } from "../core/stage";
import { hashedSlotsOf } from "./hashing";
import { type RowPage, rowPage } from "./row-page";
import { rowText } from "./tokens.picture";

export interface Term {
  slot: number;
  label: string;
  /** Several terms of the table hash to this slot. */
  collides: boolean;
  weight?: number;
}

export interface TermPanel {
  column: string;
  /** By term, then by document. */
  values: number[][];
}

/** A few documents against the slots that they use. With weights, the counts come first as a panel of their own. */
export interface TermMatrixPicture {
  kind: "termMatrix";
  page: RowPage;
  documents: { row: number; number: number; text: string }[];
  terms: Term[];
  panels: TermPanel[];
  size: number;
  /** The slots that these documents use, shown or not. */
  usedHere: number;
  /** Over all rows. */
  hashing?: { terms: number; sharing: number };
}

declare module "../core/picture" {
  interface PictureKinds {
    termMatrix: TermMatrixPicture;
  }
}

const DOCUMENTS = 6;
const MOST_TERMS = 14;
const MOST_SHARED = 5;
const MOST_COLLISIONS = 3;

/** The text or tokens that a vector was counted from. */
function originsOf(table: Table, column: Column): Column[] {
  if (column.type !== "vector") return [column];
  return (column.sources ?? []).flatMap((name) => {
    const source = findColumn(table, name);
    return source && table.columns.indexOf(source) < table.columns.indexOf(column)
      ? originsOf(table, source)
      : [];
  });
}

/** The slots that the rows share most, some collisions, and then each row's rarest in turn. */
function chooseSlots(
  vector: VectorColumn,
  rows: number[],
  collides: (slot: number) => boolean,
): [number[], used: number] {
  const spread = new Map<number, number>();
  const byRow = rows.map((row) => {
    const slots: number[] = [];
    forEachEntry(vector, row, (slot, value) => value !== 0 && slots.push(slot));
    for (const slot of slots) spread.set(slot, (spread.get(slot) ?? 0) + 1);
    return slots;
  });
  const bySpread = (a: number, b: number): number => spread.get(b)! - spread.get(a)!;
  const used = [...spread.keys()].sort((a, b) => bySpread(a, b) || a - b);
  const chosen = new Set([...used.slice(0, MOST_SHARED), ...used.filter(collides).slice(0, MOST_COLLISIONS)]);
  for (const slots of byRow) slots.sort(bySpread);
  while (chosen.size < Math.min(MOST_TERMS, used.length)) {
    for (const slots of byRow) if (slots.length > 0 && chosen.size < MOST_TERMS) chosen.add(slots.pop()!);
  }
  // In order of first use, each row's own terms stay together.
  return [[...spread.keys()].filter((slot) => chosen.has(slot)).sort(bySpread), used.length];
}

export function termMatrixPicture(
  { output: table, read, added }: StageRun<unknown, unknown>,
  choices: RawParams,
  weights?: readonly number[],
): TermMatrixPicture {
  const vectors = [...(weights ? read : []), ...added].map(({ name }) => getColumn(table, name, "vector"));
  const [counts] = vectors;
  const hashed = hashedSlotsOf(counts)?.terms;
  const collides = (slot: number): boolean => (hashed?.get(slot)?.length ?? 0) > 1;
  const [page, rows] = rowPage(table.rowCount, DOCUMENTS, choices);
  const [slots, usedHere] = chooseSlots(counts, rows, collides);
  if (weights) slots.sort((a, b) => weights[a] - weights[b]);
  const origins = originsOf(table, counts).slice(0, 10);
  const hashing = { terms: 0, sharing: 0 };
  for (const { length } of hashed?.values() ?? []) {
    hashing.terms += length;
    if (length > 1) hashing.sharing += length;
  }
  return {
    kind: "termMatrix",
    page,
    documents: rows.map((row) => ({
      row,
      number: rowNumber(table, row),
      text: origins.map((origin) => rowText(origin, row)).join(", "),
    })),
    terms: slots.map((slot) => ({
      slot,
      label: shorten(slotName(counts, slot), 120),
      collides: collides(slot),
      weight: weights?.[slot],
    })),
    panels: vectors.map((vector) => ({
      column: vector.name,
      values: slots.map((slot) => rows.map((row) => slotValue(vector, row, slot))),
    })),
    size: counts.size,
    usedHere,
    hashing: hashed && hashing,
  };
}
