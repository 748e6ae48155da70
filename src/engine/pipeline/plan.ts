import { isBlank, type StageCell } from "../notebook/schema";
import { type RawParams, UnsuitableColumns, UserError } from "../problems";
import type { Control } from "../stages/core/params";
import type { Stage } from "../stages/core/stage";
import { findLoadedStage, loadedStages } from "../stages/loaded";
import type { ColumnType } from "../table/column";
import type { Field, Schema } from "../table/schema";
import { quoted, quotedList } from "../wording";
import { parseParams } from "./parse-params";

/** A cell checked against the schema of its input, before any row is touched. */
export interface Plan {
  stage: Stage;
  params: RawParams;
  pinned?: RawParams;
  reads: string[];
  output: Schema;
}

/** The input lacks a column that a cell names. The pipeline adds where that column went. */
class MissingColumn extends UnsuitableColumns {
  constructor(column: string, input: Schema) {
    const available = input.fields.map((field) => field.name);
    const choice = available.length > 0 ? ` Choose from ${quotedList(available, 8)}.` : "";
    super(`This stage lacks the column ${quoted(column)}.${choice}`);
    this.lacks = column;
  }
}

/** A column has a type that its parameter does not take. The pipeline adds which cells are the reason. */
export class WrongType extends UnsuitableColumns {
  readonly column: NamedColumn;
  readonly mismatch: string;

  constructor(column: NamedColumn, type: ColumnType) {
    const { name, param, accepts } = column;
    const mismatch = `${quoted(name)} is a ${type} column, but ${param} takes ${accepts.join(" or ")} columns.`;
    super(`${mismatch} Choose another column, or convert it first.`);
    this.column = column;
    this.mismatch = mismatch;
  }
}

export interface NamedColumn {
  param: string;
  name: string;
  accepts: ColumnType[];
}

export function namedColumns(param: string, control: Control, value: unknown): NamedColumn[] {
  if (value === undefined) return [];
  if (control.kind === "column" || control.kind === "columns") {
    return [value as string | string[]].flat().map((name) => ({ param, name, accepts: control.accepts }));
  }
  if (control.kind !== "records") return [];
  return (value as RawParams[]).flatMap((record) =>
    control.fields.flatMap((field) => namedColumns(param, field.control, record[field.name])),
  );
}

export function stageOf(id: string): Stage {
  const stage = findLoadedStage(id);
  if (stage) return stage;
  const alike = loadedStages().find((other) => other.id.toLowerCase() === id.toLowerCase());
  const wayOut = alike
    ? `Did you mean ${alike.id}?`
    : "Check its spelling, or open the notebook in a newer Scalebook.";
  throw new UserError(`There is no stage ${quoted(id)}. ${wayOut}`);
}

export async function loadAllStages(): Promise<void> {
  await import("../stages/registry");
}

/** Fetches what the cells' stages need before they can be planned. */
export async function loadStages(cells: readonly { stage: string }[]): Promise<void> {
  if (cells.some(({ stage }) => !findLoadedStage(stage))) await loadAllStages();
  for (const cell of cells) await findLoadedStage(cell.stage)?.load?.();
}

const NAMES_OUTPUT = /^(outputCols?|predictionCol|probabilityCol|rawPredictionCol)$/;

type Named = readonly { name: string }[];

function repeatedName(fields: Named): string | undefined {
  const seen = new Set<string>();
  return fields.find(({ name }) => seen.has(name) || !seen.add(name))?.name;
}

function takenMessage(name: string): string {
  return `There is already a column ${quoted(name)}. Give the new column another name.`;
}

export function assertDistinctNames(fields: Named): void {
  const name = repeatedName(fields);
  if (name !== undefined) throw new UserError(takenMessage(name));
}

/** Offers free names for the parameters that name columns which exist. */
function assertFreeNames(cell: StageCell, params: RawParams, input: Schema, output: Schema): void {
  const name = repeatedName(output.fields);
  if (name === undefined) return;
  // A cell with no settings yet gets its names with its columns.
  if (isBlank(cell)) throw new UnsuitableColumns(takenMessage(name));
  const taken = new Set(output.fields.map((field) => field.name));
  const freed = (value: unknown): unknown => {
    if (Array.isArray(value)) return value.map(freed);
    if (!input.fields.some((field) => field.name === value)) return value;
    let attempt = 2;
    while (taken.has(`${value as string}_${attempt}`)) attempt++;
    return `${value as string}_${attempt}`;
  };
  const naming = Object.entries(params).filter(([key]) => NAMES_OUTPUT.test(key));
  const isNamed = naming.some(([, value]) => [value].flat().includes(name));
  const renamed = Object.fromEntries(naming.map(([key, value]) => [key, freed(value)]));
  const fix = { label: `Call it ${quoted(freed(name) as string)}`, params: renamed };
  throw new UserError(takenMessage(name), isNamed ? [fix] : undefined);
}

export function planCell(cell: StageCell, input: Schema): Plan {
  const stage = stageOf(cell.stage);
  const params = parseParams(stage.params, cell.params ?? {}, "parameter");
  const named = Object.entries(stage.params).flatMap(([name, { control, fitOnly }]) =>
    fitOnly && cell.fitted ? [] : namedColumns(name, control, params[name]),
  );
  const types = new Map(input.fields.map((field) => [field.name, field.type]));
  for (const { param, name, accepts } of named) {
    const type = types.get(name);
    if (!type && !input.open) throw new MissingColumn(name, input);
    if (type && !accepts.includes(type)) throw new WrongType({ param, name, accepts }, type);
  }
  if (cell.fitted && !stage.fitted) {
    throw new UserError("This stage learns nothing, so it takes no fitted values. Remove them.", [
      { label: "Remove them", unpin: true },
    ]);
  }
  const pinned = cell.fitted && stage.fitted && parseParams(stage.fitted, cell.fitted, "fitted value");
  const outputs = stage.outputs(params, input);
  const reads = [...named.map((column) => column.name), ...(stage.reads?.(params, input) ?? [])];
  const output: Schema =
    "fields" in outputs ? outputs : { ...input, fields: [...input.fields, ...(outputs as Field[])] };
  assertFreeNames(cell, params, input, output);
  return { stage, params, pinned, reads: [...new Set(reads)], output };
}
