import { UserError } from "../problems";
import { cellLabel } from "../table/labels";
import { takeRows } from "../table/rows";
import { getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { formatNumber, shorten } from "../wording";
import { evaluate } from "./evaluate";
import { Mistake, type Span } from "./mistake";
import { readFormula } from "./read";
import { readStatement } from "./statement";
import type { Expression } from "./tree";

const SHOWN_ROWS = 4;
const MOST_COLUMNS = 4;

/** What the editor shows under a text that is being typed: its first fault, or its first rows. */
export interface Preview {
  mistake?: Span & { message: string; correction?: string };
  columns: { name: string; isResult: boolean; cells: string[] }[];
}

function resultsOf(
  kind: "formula" | "statement",
  source: string,
  table: Table,
): [string[], [string, Expression][]] {
  const scope = { fields: table.columns };
  if (kind === "formula") {
    const { expression, mentions } = readFormula(source, scope);
    return [mentions.map(({ name }) => name), [["Result", expression]]];
  }
  const { selected, filter, mentions } = readStatement(source, scope);
  const results = selected.flatMap((item): [string, Expression][] =>
    "expression" in item ? [[item.name, item.expression]] : [],
  );
  if (filter) results.unshift(["Stays", filter.expression]);
  return [mentions.map(({ name }) => name), results.slice(0, MOST_COLUMNS - 1)];
}

export async function previewOf(
  kind: "formula" | "statement",
  source: string,
  table: Table,
  task: Task,
): Promise<Preview> {
  try {
    const [mentioned, results] = resultsOf(kind, source, table);
    const read = [...new Set(mentioned)].map((name) => getColumn(table, name));
    const rows = Uint32Array.from({ length: Math.min(SHOWN_ROWS, table.rowCount) }, (_, row) => row);
    const first = takeRows({ rowCount: table.rowCount, columns: read }, rows);
    const inputs = first.columns.slice(0, MOST_COLUMNS - results.length);
    const columns = [...inputs];
    for (const [name, expression] of results) columns.push(await evaluate(expression, first, name, task));
    return {
      columns: columns.map((column, at) => ({
        name: column.name,
        isResult: at >= inputs.length,
        cells: Array.from(rows, (row) =>
          column.type === "number" &&
          !Number.isInteger(column.values[row]) &&
          !Number.isNaN(column.values[row])
            ? formatNumber(column.values[row])
            : shorten(cellLabel(column, row), 40),
        ),
      })),
    };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const { span, correction } =
      error instanceof Mistake ? error : { span: { from: 0, to: source.length }, correction: undefined };
    return { mistake: { ...span, message: error.message, correction }, columns: [] };
  }
}
