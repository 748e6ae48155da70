import { COLOUR_COUNT } from "../colours";
import type { Column, ColumnOf, NumberColumn, VectorColumn } from "../table/column";
import { applyLinear } from "../table/linear";
import { slotStatistics, type Statistics, statisticsOf } from "../table/statistics";
import { columnsOfType, findColumn, getColumn, type Table } from "../table/table";
import { slotName, slotValues } from "../table/vector";

/** A number column or one slot of a vector, ready to be digested. */
export interface Series {
  label: string;
  column: string;
  slot: number;
  /** A scaled column is digested through its unscaled source, whose digests are already known. */
  base: Float64Array;
  /** From a value of `base` to the series' own. It keeps their order. */
  shown(value: number): number;
  /** How much `shown` widens distances. */
  gain: number;
  /** Of `base`. For a slot they are known without reading it. */
  statistics(): Statistics;
}

export function numberSeries(column: NumberColumn): Series {
  const own = { label: column.name, column: column.name, slot: 0 };
  if (!column.linear) {
    const base = column.values;
    return { ...own, base, shown: (value) => value, gain: 1, statistics: () => statisticsOf(base) };
  }
  const { source, map } = column.linear;
  const inner = numberSeries(source);
  return {
    ...inner,
    ...own,
    shown: (value) => applyLinear(map, inner.shown(value)),
    gain: (inner.gain * map.stretch) / map.spread,
  };
}

const FEWEST_SLOTS_KEPT = 16;
const MOST_VALUES_KEPT = 2 ** 24;
const knownSlots = new WeakMap<object, Map<number, Float64Array>>();

function keptSlotValues(vector: VectorColumn, slot: number, rowCount: number): Float64Array {
  const slots = knownSlots.get(vector.storage) ?? new Map<number, Float64Array>();
  knownSlots.set(vector.storage, slots);
  const values = slots.get(slot) ?? slotValues(vector, slot, rowCount);
  slots.set(slot, values);
  if (slots.size > Math.max(FEWEST_SLOTS_KEPT, MOST_VALUES_KEPT / rowCount))
    slots.delete(slots.keys().next().value!);
  return values;
}

function slotSeries(vector: VectorColumn, slot: number, rowCount: number): Series {
  let base: Float64Array | undefined;
  return {
    label: slotName(vector, slot),
    column: vector.name,
    slot,
    get base(): Float64Array {
      return (base ??= keptSlotValues(vector, slot, rowCount));
    },
    shown: (value) => value,
    gain: 1,
    statistics: () => slotStatistics(vector, rowCount)[slot],
  };
}

export interface SeriesAddress {
  column: ColumnOf<"number" | "vector">;
  slot: number;
  label: string;
}

export function seriesAt(table: Table, { column, slot }: SeriesAddress): Series {
  return column.type === "number" ? numberSeries(column) : slotSeries(column, slot, table.rowCount);
}

/** Past this many, a picker lists only the first features. */
const MOST_LISTED = 2000;

/** In a wide sparse vector, the slots that most rows use. */
function busiestSlots(vector: VectorColumn): number[] {
  const { storage, size } = vector;
  if (storage.layout === "dense" || size <= 50)
    return Array.from({ length: Math.min(size, MOST_LISTED) }, (_, slot) => slot);
  const uses = new Map<number, number>();
  for (const slot of storage.indices) uses.set(slot, (uses.get(slot) ?? 0) + 1);
  return [...uses]
    .sort((a, b) => b[1] - a[1] || a[0] - b[0])
    .slice(0, MOST_LISTED)
    .map(([slot]) => slot);
}

export function numericColumns(table: Table, names: readonly string[]): ColumnOf<"number" | "vector">[] {
  return names
    .map((name) => getColumn(table, name))
    .filter((column) => column.type === "number" || column.type === "vector");
}

export function listSeries(columns: readonly ColumnOf<"number" | "vector">[]): SeriesAddress[] {
  return columns.flatMap((column): SeriesAddress[] =>
    column.type === "number"
      ? [{ column, slot: 0, label: column.name }]
      : busiestSlots(column).map((slot) => ({ column, slot, label: slotName(column, slot) })),
  );
}

function rootOf(table: Table, column: Column): Column {
  let root = column;
  // Bounded, since renaming can make a column look like its own ancestor.
  for (let step = 0; step < 50 && root.sources?.length === 1; step++) {
    const source = findColumn(table, root.sources[0]);
    if (source?.type !== "number") break;
    root = source;
  }
  return root;
}

/** A column keeps its colour in every chart, and passes it on to whatever is made from it alone. */
export function colourOf(table: Table, { label, slot }: { label: string; slot: number }): number {
  const column = findColumn(table, label);
  const root = column && rootOf(table, column);
  const place = columnsOfType(table, "number").findIndex((other) => other === root);
  return (place < 0 ? slot : place) % COLOUR_COUNT;
}

/** The same colours, with any that is taken twice in one chart moved on to a free one. */
export function distinctColours(wanted: readonly number[]): number[] {
  const taken = new Set(wanted);
  return wanted.map((colour, at) => {
    if (wanted.indexOf(colour) === at) return colour;
    const free =
      Array.from({ length: COLOUR_COUNT }, (_, other) => other).find((other) => !taken.has(other)) ?? colour;
    taken.add(free);
    return free;
  });
}
