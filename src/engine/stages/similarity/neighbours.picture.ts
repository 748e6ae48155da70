import type { RawParams } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { rowLabel } from "../../table/labels";
import { columnsOfType, rowNumber, type Table } from "../../table/table";
import { textAt } from "../../table/text";
import { forEachEntry, slotValue } from "../../table/vector";
import type { Task } from "../../task";
import { shorten } from "../../wording";
import { type PickedRow, pickRow } from "../core/picked-row";
import type { StageRun } from "../core/stage";
import { forEachRow } from "../core/vector-input";

type Metric = "Euclidean" | "Jaccard";

export interface Neighbour {
  number: number;
  label: string;
  distance: number;
  /** For each of the first tables, whether it shares the picked row's bucket. */
  shares: boolean[];
  /** It shares a bucket in some table, so a search would look at it. */
  isFound: boolean;
}

export interface DistanceBand {
  from: number;
  to: number;
  rows: number;
  found: number;
}

/** One row's true nearest rows, set against those that hashing would find. */
export interface NeighboursPicture {
  kind: "neighbours";
  metric: Metric;
  picked?: PickedRow;
  column: string;
  tables: number;
  nearest: Neighbour[];
  /** All other rows, by their distance. */
  bands: DistanceBand[];
}

declare module "../core/picture" {
  interface PictureKinds {
    neighbours: NeighboursPicture;
  }
}

const MOST_NEIGHBOURS = 10;
const MOST_TABLES = 12;
const BANDS = 10;

/** Measures from one row to any other, touching only the entries that the two store. */
function distanceFrom(vector: VectorColumn, origin: number, metric: Metric): (row: number) => number {
  const members: [slot: number, value: number][] = [];
  forEachEntry(vector, origin, (slot, value) => value !== 0 && members.push([slot, value]));
  return (row) => {
    let squares = 0;
    let common = 0;
    let either = members.length;
    forEachEntry(vector, row, (slot, value) => {
      if (value === 0) return;
      const own = slotValue(vector, origin, slot);
      squares += (value - own) ** 2;
      if (own !== 0) common++;
      else either++;
    });
    if (metric === "Jaccard") return 1 - common / either;
    for (const [slot, own] of members) if (slotValue(vector, row, slot) === 0) squares += own ** 2;
    return Math.sqrt(squares);
  };
}

/** A row's name, or else its number and its most telling text. */
function describeRow(table: Table, row: number): string {
  const label = rowLabel(table, row);
  const texts = columnsOfType(table, "text");
  const column = texts.find(({ dictionary }) => dictionary.length * 2 > table.rowCount) ?? texts[0];
  const text = column && label === `row ${rowNumber(table, row)}` && textAt(column, row);
  return text ? `${label}: ${shorten(text, 120)}` : label;
}

export async function neighboursPicture(
  { output, read, added }: StageRun<unknown, unknown>,
  metric: Metric,
  choices: RawParams,
  task: Task,
): Promise<NeighboursPicture> {
  const [vector, hashes] = [read[0], added[0]] as VectorColumn[];
  const tables = hashes.size;
  const common = { kind: "neighbours", metric, column: hashes.name, tables } as const;
  const picked = pickRow(output, choices.row);
  if (!picked) return { ...common, nearest: [], bands: [] };

  const buckets = hashes.storage.values;
  const sharesBucket = (row: number, table: number): boolean =>
    buckets[row * tables + table] === buckets[picked.row * tables + table];
  const distanceTo = distanceFrom(vector, picked.row, metric);
  const distances = new Float64Array(output.rowCount);
  const found = new Uint8Array(output.rowCount);
  const nearest: number[] = [];
  await forEachRow(output.rowCount, 4 * vector.storage.values.length + buckets.length, task, (row) => {
    if (row === picked.row) return;
    const distance = (distances[row] = Math.min(distanceTo(row), Number.MAX_VALUE));
    for (let table = 0; table < tables && !found[row]; table++) found[row] = Number(sharesBucket(row, table));
    if (nearest.length === MOST_NEIGHBOURS && distance >= distances[nearest.at(-1)!]) return;
    nearest.splice(nearest.findLastIndex((other) => distances[other] <= distance) + 1, 0, row);
    nearest.splice(MOST_NEIGHBOURS);
  });

  const width =
    (metric === "Jaccard" ? 1 : distances.reduce((most, distance) => Math.max(most, distance)) || 1) / BANDS;
  const bands = Array.from({ length: BANDS }, (_, at) => ({
    from: at * width,
    to: (at + 1) * width,
    rows: 0,
    found: 0,
  }));
  distances.forEach((distance, row) => {
    if (row === picked.row) return;
    const band = bands[Math.min(BANDS - 1, Math.floor(distance / width))];
    band.rows++;
    band.found += found[row];
  });
  return {
    ...common,
    picked: { ...picked, label: describeRow(output, picked.row) },
    bands,
    nearest: nearest.map((row) => ({
      number: rowNumber(output, row),
      label: describeRow(output, row),
      distance: distances[row],
      shares: Array.from({ length: Math.min(tables, MOST_TABLES) }, (_, table) => sharesBucket(row, table)),
      isFound: found[row] === 1,
    })),
  };
}
