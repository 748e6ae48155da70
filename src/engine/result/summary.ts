import { lineageOf } from "../pipeline/makers";
import type { Notice } from "../problems";
import { type ColumnHeading, columnHeading } from "../summaries/headings";
import type { Sketch } from "../summaries/sketch";
import type { VectorColumn } from "../table/column";
import { targetOf } from "../table/roles";
import { findColumn, type Table, testRowCount } from "../table/table";
import { slotValues } from "../table/vector";
import { countOf } from "../wording";
import { finalFeatures, type Part, partsOf, widthOf } from "./final-features";
import { readinessOf } from "./readiness";
import { slotNamer } from "./slot-names";
import type { FittedPipeline } from "../pipeline/pipeline";

export interface ResultSummary {
  featureCount: number;
  trainingRows: number;
  testRows: number;
  target?: string;
  notices: Notice[];
}

export function summarizeResult(outcome: FittedPipeline): ResultSummary {
  const { output } = outcome;
  return {
    featureCount: finalFeatures(outcome).reduce((sum, column) => sum + widthOf(column), 0),
    trainingRows: output.rowCount - testRowCount(output),
    testRows: testRowCount(output),
    target: targetOf(output)?.name,
    notices: readinessOf(outcome),
  };
}

/** One final feature, or all that encode one column, beside what it was made from. */
export interface FeatureRow {
  /** Columns of the loaded table. */
  raw: string[];
  /** Given where there is one raw column. */
  before?: ColumnHeading;
  steps: { cellId: string; stage: string }[];
  /** The first few, if there are several. */
  names: string[];
  count: number;
  after: Pick<ColumnHeading, "sketch" | "caption">;
}

const MOST_NAMES = 12;
/** A wider vector is one row, not a row for each slot. */
const MOST_LISTED_SLOTS = 2000;

/** A part's slots in `column`, which may be a later version of the vector that the part went into. */
interface Entry {
  source: Part;
  final: Part;
  slots: number[];
}

function slotsOf({ column }: Part): number[] {
  return Array.from({ length: Math.min(widthOf(column), MOST_LISTED_SLOTS) }, (_, slot) => slot);
}

/** A scaler or a selector after the assembler keeps the slots' names, by which each is traced to its part. */
function entriesOf(final: Part): Entry[] {
  const parts = partsOf(final);
  const { column, runs } = final;
  const assembler = lineageOf(runs, column.name).steps.findLast(
    ({ stage }) => stage.id === "VectorAssembler",
  );
  if (parts[0] !== undefined && parts[0].column !== column)
    return parts.map((part) => ({ source: part, final: part, slots: slotsOf(part) }));
  if (column.type !== "vector" || !assembler || column.size > MOST_LISTED_SLOTS)
    return [{ source: final, final, slots: slotsOf(final) }];
  const sources = new Map<string | undefined, Part>();
  const assembled = {
    column: assembler.added[0] as VectorColumn,
    runs: runs.slice(0, runs.indexOf(assembler) + 1),
  };
  for (const part of partsOf(assembled))
    for (const slot of slotsOf(part))
      sources.set(part.column.type === "vector" ? part.column.nameOfSlot?.(slot) : part.column.name, part);
  sources.delete(undefined);
  const entries: Entry[] = [];
  for (const slot of slotsOf(final)) {
    const source = sources.get(column.nameOfSlot?.(slot));
    if (source && entries.at(-1)?.source === source) entries.at(-1)!.slots.push(slot);
    else entries.push({ source: source ?? final, final, slots: [slot] });
  }
  return entries;
}

/** How often each of the slots is not 0. */
function sharesOf(column: VectorColumn, slots: readonly number[], nameOf: (slot: number) => string): Sketch {
  const counts = new Map(slots.map((slot) => [slot, 0]));
  const { storage, size } = column;
  storage.values.forEach((value, at) => {
    const slot = storage.layout === "sparse" ? storage.indices[at] : at % size;
    if (value !== 0 && counts.has(slot)) counts.set(slot, counts.get(slot)! + 1);
  });
  const all = [...counts].sort(([, a], [, b]) => b - a);
  const commonest = all
    .slice(0, MOST_NAMES)
    .map(([slot, count]) => ({ label: nameOf(slot).replace(/^[^=]*=/, ""), count }));
  return { kind: "shares", commonest, total: all.reduce((sum, [, count]) => sum + count, 0) };
}

function rowsOf({ column }: Part): number {
  if (column.type !== "vector") return column.values.length;
  const { storage, size } = column;
  return storage.layout === "sparse" ? storage.offsets.length - 1 : storage.values.length / size;
}

function describe({ source, final, slots }: Entry, loaded: Table): FeatureRow {
  const { column, runs } = final;
  const own = lineageOf(source.runs, source.column.name);
  const later =
    source === final ? [] : lineageOf(runs, column.name).steps.filter((run) => !source.runs.includes(run));
  const steps = [...own.steps, ...later].filter(({ stage }) => stage.id !== "VectorAssembler");
  const rawColumn = own.raw.length === 1 ? findColumn(loaded, own.raw[0]) : undefined;
  const nameOf = column.type === "vector" ? slotNamer(column, runs) : () => column.name;
  const count = widthOf(column) > MOST_LISTED_SLOTS ? widthOf(column) : slots.length;
  const table = { rowCount: rowsOf(final), columns: [] };
  const single = (): ColumnHeading =>
    columnHeading(
      table,
      column.type === "vector"
        ? { type: "number", name: nameOf(slots[0]), values: slotValues(column, slots[0], table.rowCount) }
        : column,
    );
  return {
    raw: own.raw,
    before: rawColumn && columnHeading(loaded, rawColumn),
    steps: steps.map(({ cellId, stage }) => ({ cellId, stage: stage.id })),
    names: slots.slice(0, MOST_NAMES).map(nameOf),
    count,
    after:
      column.type === "vector" && count !== 1
        ? { sketch: sharesOf(column, slots, nameOf), caption: countOf(count, "feature") }
        : single(),
  };
}

/** The first `limit` rows whose feature or raw column has `search` in its name. */
export function featureRows(
  outcome: FittedPipeline,
  loaded: Table,
  search: string,
  limit: number,
): { rows: FeatureRow[]; total: number } {
  const wanted = search.trim().toLowerCase();
  const matches = ({ source: { column, runs } }: Entry): boolean =>
    [column.name, ...lineageOf(runs, column.name).raw].some((name) => name.toLowerCase().includes(wanted));
  const entries = finalFeatures(outcome)
    .flatMap((column) => entriesOf({ column, runs: outcome.runs }))
    .filter((entry) => wanted === "" || matches(entry));
  return { rows: entries.slice(0, limit).map((entry) => describe(entry, loaded)), total: entries.length };
}
