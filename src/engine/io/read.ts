import type { ImportOptions } from "../notebook/import-options";
import { UserError } from "../problems";
import type { Column } from "../table/column";
import { textColumn, TokensBuilder } from "../table/text";
import { SparseBuilder } from "../table/vector";
import type { Task } from "../task";
import { quoted } from "../wording";
import type { DataFile, LoadedTable } from "./decisions";

export type { ColumnDecision, DataFile, LoadedTable, Quirk, ReadDecisions } from "./decisions";

type Vector = number[] | { size: number; indices: number[]; values: number[] };

function columnOf(name: string, cells: unknown[]): Column {
  const present = cells.filter((cell) => cell !== null);
  if (present.every((cell) => typeof cell === "number" || /^(-?Infinity|NaN)$/.test(String(cell)))) {
    return { type: "number", name, values: Float64Array.from(cells, (cell) => Number(cell ?? NaN)) };
  }
  if (present.every((cell) => typeof cell === "boolean")) {
    return { type: "boolean", name, values: Int8Array.from(cells, (cell) => Number(cell ?? -1)) };
  }
  if (present.some((cell) => typeof cell !== "object")) {
    return textColumn(
      name,
      cells.map((cell) => (cell === null ? null : String(cell))),
    );
  }
  if (present.every((cell) => Array.isArray(cell) && cell.every((item) => typeof item === "string"))) {
    const tokens = new TokensBuilder();
    for (const cell of cells) tokens.addRow(cell as string[] | null);
    return tokens.finish(name);
  }
  const first = present[0] as Vector;
  const size = Array.isArray(first) ? first.length : first.size;
  if (cells.every(Array.isArray)) {
    return {
      type: "vector",
      name,
      size,
      storage: { layout: "dense", values: Float64Array.from(cells.flat(), (value) => value ?? NaN) },
    };
  }
  const sparse = new SparseBuilder();
  for (const cell of cells as (Vector | null)[]) {
    if (Array.isArray(cell)) cell.forEach((value, slot) => sparse.add(slot, value));
    else cell?.indices.forEach((slot, at) => sparse.add(slot, cell.values[at]));
    sparse.endRow();
  }
  return { type: "vector", name, size, storage: sparse.finish() };
}

export async function readTable(file: DataFile, options: ImportOptions, task: Task): Promise<LoadedTable> {
  const text = (await file.blob.text()).trim();
  if (text === "") throw new UserError(`${quoted(file.name)} is empty. Choose a file that holds a table.`);
  const format = text.startsWith("[") ? "json" : "delimited";
  const { default: Papa } = await import("papaparse");
  const rows: Record<string, unknown>[] =
    format === "json"
      ? JSON.parse(text)
      : Papa.parse(text, {
          header: true,
          dynamicTyping: true,
          delimiter: options.separator,
          transform: (cell) => (cell === "NA" ? "" : cell),
        }).data;
  await task.checkpoint(0.5);
  const names = [...new Set(rows.flatMap(Object.keys))];
  const columns = names.map((name) =>
    columnOf(
      name,
      rows.map((row) => row[name] ?? null),
    ),
  );
  return {
    table: { rowCount: rows.length, columns },
    notices: [],
    decided: {
      format,
      gzip: false,
      missing: [],
      quirks: [],
      columns: columns.map(({ name, type }, position) => ({ name, type, position })),
    },
  };
}
