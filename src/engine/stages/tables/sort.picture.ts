import { sortKeysOf } from "../../table/grouping";
import { cellLabel } from "../../table/labels";
import { allRows } from "../../table/rows";
import { getColumn, type Table } from "../../table/table";
import { excerptOf, type ExcerptsPicture, type OrderPlot, SHOWN_ROWS } from "./excerpts.picture";

const MOST_POINTS = 500;

function orderPlot(tables: readonly Table[], name: string): OrderPlot {
  const { rowCount } = tables[0];
  const step = Math.ceil(rowCount / MOST_POINTS) || 1;
  const sides = tables.map((table) => {
    const column = getColumn(table, name);
    const keys = sortKeysOf(column, rowCount);
    const rows = Array.from({ length: Math.ceil(rowCount / step) }, (_, at) => at * step);
    return rows
      .filter((row) => Number.isFinite(keys[row]))
      .map((row) => ({ place: row + 1, value: keys[row], label: cellLabel(column, row) }));
  });
  return { column: name, isNumeric: getColumn(tables[0], name).type === "number", step, sides };
}

export function sortPicture(input: Table, output: Table, keys: readonly string[]): ExcerptsPicture {
  const names = [...new Set([...keys, ...input.columns.map(({ name }) => name)])].slice(0, 3);
  const rows = allRows(Math.min(SHOWN_ROWS, input.rowCount));
  const colourOf = (name: string): number | undefined =>
    keys.includes(name) ? keys.indexOf(name) : undefined;
  return {
    kind: "excerpts",
    before: excerptOf(input, names, rows, colourOf),
    after: excerptOf(output, names, rows, colourOf),
    order: keys.length > 0 ? orderPlot([input, output], keys[0]) : undefined,
  };
}
