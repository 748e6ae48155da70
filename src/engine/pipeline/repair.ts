import type { StageCell } from "../notebook/schema";
import { type Fix, type RawParams, UserError } from "../problems";
import type { Stage, StageRun } from "../stages/core/stage";
import type { Column } from "../table/column";
import { latestVersions } from "../table/lineage";
import { schemaOf } from "../table/schema";
import { findColumn, type Table } from "../table/table";
import { quoted, quotedList } from "../wording";
import { type NamedColumn, namedColumns, planCell } from "./plan";
import { chooseColumns } from "./propose";

type Earlier = ReadonlyMap<string, StageRun>;

function suits(cell: StageCell, params: RawParams, table: Table): boolean {
  try {
    planCell({ ...cell, params }, schemaOf(table));
    return true;
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** A stage that undoes another can only mean that one's outputs. */
function candidatesFor(stage: Stage, raw: RawParams, table: Table, earlier: Earlier): readonly Column[] {
  const referring = Object.keys(stage.params).find((name) => stage.params[name].control.kind === "stage");
  return referring ? (earlier.get(raw[referring] as string)?.added ?? []) : table.columns;
}

/**
 * What became of a column that is gone. For `mass_Scaled`: a column made from `mass`, or `mass` itself,
 * or else the only output that nothing uses.
 */
function successorOf({ name, accepts }: NamedColumn, table: Table, free: Column[]): Column | undefined {
  const suitable = free.filter((column) => accepts.includes(column.type));
  const origin = table.columns
    .filter(
      (column) => name.startsWith(column.name) && /^[^\p{L}\p{N}]/u.test(name.slice(column.name.length)),
    )
    .toSorted((a, b) => b.name.length - a.name.length)[0];
  const unused = new Set(latestVersions(table.columns));
  const outputs = suitable.filter((column) => column.sources && unused.has(column));
  return (
    suitable.findLast(({ sources }) => sources?.length === 1 && [name, origin?.name].includes(sources[0])) ??
    suitable.find((column) => column === origin) ??
    (outputs.length === 1 ? outputs[0] : undefined)
  );
}

export function withRenamed(stage: Stage, raw: RawParams, renamed: Map<string, string>): RawParams {
  const follow = (value: unknown): unknown =>
    Array.isArray(value) ? value.map(follow) : (renamed.get(value as string) ?? value);
  const changed = Object.entries(stage.params)
    .filter(([, { control }]) => "accepts" in control)
    .map(([name, param]) => [name, follow(raw[name] ?? param.default)]);
  return { ...raw, ...Object.fromEntries(changed) };
}

/** For a cell that names columns which are gone: ways on that keep all its other settings. */
export function proposeRepairs(stage: Stage, cell: StageCell, table: Table, earlier: Earlier): Fix[] {
  const raw = cell.params ?? {};
  const named = Object.entries(stage.params).flatMap(([name, param]) =>
    namedColumns(name, param.control, raw[name] ?? param.default),
  );
  const gone = named.filter(({ name }) => !findColumn(table, name));
  const taken = new Set(named.map(({ name }) => name));
  const candidates = candidatesFor(stage, raw, table, earlier);
  const renamed = new Map<string, string>();
  for (const column of gone) {
    const free = candidates.filter(({ name }) => !taken.has(name));
    const successor = successorOf(column, table, free);
    if (!successor) break;
    renamed.set(column.name, successor.name);
    taken.add(successor.name);
  }

  const fixes: Fix[] = [];
  const followed = withRenamed(stage, raw, renamed);
  if (suits(cell, followed, table))
    fixes.push({ label: `Use ${quotedList([...renamed.values()], 1)} instead`, params: followed });
  const left = ((raw.inputCols ?? []) as string[]).filter((name) => findColumn(table, name));
  if (left.length > 0) {
    const fewer = chooseColumns(stage, raw, left, table);
    const cleared = Object.fromEntries(Object.keys(raw).map((name) => [name, undefined]));
    const label = `Continue without ${gone.length === 1 ? quoted(gone[0].name) : `these ${gone.length} columns`}`;
    if (suits(cell, fewer, table)) fixes.push({ label, params: { ...cleared, ...fewer }, unpin: true });
  }
  return fixes;
}

/** Suggested columns, with the user's own settings and the output's name, which later stages may need. */
export function keepingSettings(
  stage: Stage,
  cell: StageCell,
  suggested: RawParams,
  table: Table,
): RawParams {
  const own = Object.entries(cell.params ?? {}).filter(([name]) => {
    if (name === "outputCol") return suggested.outputCol !== undefined;
    const isSetting = ["choice", "boolean", "number", "text"].includes(stage.params[name]?.control.kind);
    return suggested[name] === undefined && (isSetting || name === "suffix");
  });
  const kept = { ...suggested, ...Object.fromEntries(own) };
  return suits({ ...cell, fitted: undefined }, kept, table) ? kept : suggested;
}
