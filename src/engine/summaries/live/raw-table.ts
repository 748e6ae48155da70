import type { StageRun } from "../../stages/core/stage";
import { type Column, relabelled } from "../../table/column";
import { takeColumnRows } from "../../table/rows";
import { findColumn, getColumn, rowNumber, type Table } from "../../table/table";
import { remember } from "../remember";

/** By the name of a scaled column, what it was before any scaling. */
type Originals = Map<string, Column>;

const MAKES_NEW_ROWS = ["GroupBy", "Pivot", "Unpivot"];

/** A reshaped column counts only where it has taken the place of its input: `income_Log` says what it is. */
function scales({ stage, params }: StageRun): boolean {
  if (stage.group === "Reshape a distribution") return params.replace === true;
  return stage.group.startsWith("Scale") && stage.id !== "Denormalize";
}

/** For each row of a run's output, its position in the input. Nothing if the rows cannot be matched. */
function inputRows({ stage, input, output }: StageRun): Uint32Array | undefined {
  if (!output.rowIds || MAKES_NEW_ROWS.includes(stage.id)) return undefined;
  const positions = new Map<number, number>();
  for (let row = 0; row < input.rowCount; row++) positions.set(rowNumber(input, row), row);
  const rows = Array.from(output.rowIds, (_, row) => positions.get(rowNumber(output, row)) ?? -1);
  return positions.size < input.rowCount || rows.includes(-1) ? undefined : Uint32Array.from(rows);
}

/** The originals of a run's output, in its rows. Nothing if it has made other rows from scaled ones. */
function originalsAfter(run: StageRun, before: Originals): Originals | undefined {
  const { stage, params, input, output, added } = run;
  const keepsRows =
    output.rowIds === input.rowIds &&
    output.rowCount === input.rowCount &&
    !MAKES_NEW_ROWS.includes(stage.id);
  const rows = keepsRows || before.size === 0 ? undefined : inputRows(run);
  if (!keepsRows && before.size > 0 && !rows) return undefined;
  const after: Originals = new Map();
  for (const column of output.columns) {
    const oldName = stage.nameBefore?.(params, column.name) ?? column.name;
    const isScaled = scales(run) && added.includes(column);
    const source = isScaled && !findColumn(input, oldName) ? column.sources?.[0] : oldName;
    if (source === undefined) continue;
    const original = before.get(source) ?? (isScaled ? getColumn(input, source) : undefined);
    if (original?.type !== column.type) continue;
    const named = original.name === oldName ? relabelled(original, { name: column.name }) : original;
    after.set(column.name, rows ? takeColumnRows(named, rows) : named);
  }
  return after;
}

function withOriginals(table: Table, originals: Originals): Table {
  if (originals.size === 0) return table;
  const columns = new Map<string, Column>();
  for (const column of table.columns) {
    const raw = originals.get(column.name) ?? column;
    if (!columns.has(raw.name)) columns.set(raw.name, raw);
  }
  return { ...table, columns: [...columns.values()] };
}

/**
 * The table after `runs`, with each scaled column as it was before any scaling. Where a stage makes new rows
 * from scaled ones, it is the table in front of that stage.
 */
export function rawTable(table: Table, runs: Iterable<StageRun>): Table {
  return remember(table, "raw table", () => {
    let originals: Originals = new Map();
    for (const run of runs) {
      const next = originalsAfter(run, originals);
      if (!next) return withOriginals(run.input, originals);
      originals = next;
    }
    return withOriginals(table, originals);
  });
}
