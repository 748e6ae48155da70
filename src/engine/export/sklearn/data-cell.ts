import { editFits } from "../../data/edits";
import type { LoadedData } from "../../data/loader";
import { timeFrom } from "../../data/split";
import type { DataCell, SplitSettings, ValueEdit } from "../../notebook/schema";
import { getColumn } from "../../table/table";
import { countOf, formatDate, quoted } from "../../wording";
import { float, type PythonCode, type PythonValue } from "../python/literals";
import type { Caveats } from "./caveats";
import { type Line, lines, py } from "../python/template";

function editedValue({ column, value }: ValueEdit, { table }: LoadedData): PythonValue {
  if (typeof value === "number") return float(value);
  if (typeof value !== "string" || getColumn(table, column).type !== "date") return value;
  return py`pd.Timestamp(${new Date(value).toISOString().slice(0, -1)})`;
}

function applyEdits({ edits = {} }: DataCell, loaded: LoadedData, caveats: Caveats): Line {
  const { rowCount, columns } = loaded.original;
  const copies = rowCount === 0 ? [] : (edits.copies ?? []).map((row) => Math.min(row, rowCount - 1));
  const extended = { columns, rowCount: rowCount + copies.length };
  const values = (edits.values ?? []).filter((edit) => editFits(extended, edit));
  if (copies.length + values.length === 0) return undefined;
  const changes = lines(
    copies.length > 0 && py`df = pd.concat([df, df.iloc[${copies}]], ignore_index=True)`,
    ...values.map((edit) => py`df.loc[${edit.row}, ${edit.column}] = ${editedValue(edit, loaded)}`),
  );
  return py`
    ${caveats.inform(`The notebook's edits go by row number, so the script repeats them only on a table of ${countOf(rowCount, "row")}.`)}
    if len(df) == ${rowCount}:
        ${changes}
    else:
        print("This is another table, so the notebook's edits are left out.", file=sys.stderr)`;
}

function heldBackRows(
  { method, column: name, fraction, seed, from }: SplitSettings,
  { original }: LoadedData,
): PythonCode {
  const settings = py`fraction=${fraction}, seed=${seed}`;
  if (!method) return py`draw_test_rows(len(df), ${settings})`;
  const column = getColumn(original, name!);
  const cells = py`df[${column.name}]`;
  if (method === "group") return py`draw_test_groups(${cells}, ${settings})`;
  if (method === "stratified") return py`draw_stratified(${cells}, ${settings})`;
  if (from === undefined) return py`last_rows(${cells}, fraction=${fraction})`;
  const first = timeFrom(column, from);
  const start =
    column.type === "date" ? py`pd.Timestamp(${formatDate(first, true).slice(0, -1)})` : float(first);
  return py`np.flatnonzero(${cells} >= ${start})`;
}

/** The edits and the test rows. With test rows it defines `train`, which goes by the frame's index. */
export function dataCellCode(cell: DataCell, loaded: LoadedData, caveats: Caveats): PythonCode {
  const { test } = cell;
  const edits = applyEdits(cell, loaded, caveats);
  if (!test) return lines(edits);
  const mark = py`df[${loaded.table.columns.at(-1)!.name}] = np.where(train, "train", "test")`;
  if (test.kind === "split") {
    return lines(
      py`held_back = ${heldBackRows(test, loaded)}`,
      edits,
      py`train = ~df.index.isin(held_back)  # stages are fitted on these rows, and transform all`,
      mark,
    );
  }
  return lines(
    edits,
    caveats.warn(
      `The test rows come from a second table, ${quoted(test.source.name)}. Give it as a third argument, laid out like INPUT, or the output has the training rows alone.`,
    ),
    py`
      training_rows = len(df)
      df = pd.concat([df, test], ignore_index=True)[df.columns]
      train = df.index < training_rows  # stages are fitted on these rows, and transform all`,
    mark,
  );
}
