import { allRows } from "../../table/rows";
import type { Table } from "../../table/table";
import { excerptOf, type ExcerptsPicture } from "./excerpts.picture";
import type { Unpivoting } from "./unpivoting";

const [SHOWN_COLUMNS, SHOWN_SOURCE_ROWS] = [3, 3];

export function unpivotPicture(
  input: Table,
  output: Table,
  { inputCols, nameCol, valueCol }: Unpivoting,
): ExcerptsPicture {
  const shown = inputCols.slice(0, SHOWN_COLUMNS);
  const kept = output.columns.slice(0, Math.min(1, output.columns.length - 2)).map(({ name }) => name);
  const sourceRows = allRows(Math.min(SHOWN_SOURCE_ROWS, input.rowCount));
  const rows = [...sourceRows].flatMap((row) => shown.map((_, at) => row * inputCols.length + at));
  return {
    kind: "excerpts",
    before: excerptOf(input, [...kept, ...shown], sourceRows, (name) =>
      kept.includes(name) ? undefined : shown.indexOf(name),
    ),
    after: excerptOf(output, [...kept, nameCol, valueCol], rows, (name, row) =>
      kept.includes(name) || row === undefined ? undefined : row % inputCols.length,
    ),
  };
}
