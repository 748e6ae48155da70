import { startOf } from "../../../data/row-rules";
import { timeFrom } from "../../../data/split";
import type { SplitSettings } from "../../../notebook/schema";
import { scramble } from "../../../scramble";
import { cellAt } from "../../../table/cells";
import { findColumn, getColumn } from "../../../table/table";
import { formatDate, formatNumber, quoted } from "../../../wording";
import { float, type PythonCode, type PythonValue } from "../../python/literals";
import { py } from "../../python/template";
import { block } from "../code";
import { splitColumnOf } from "./pipeline-code";
import { isOwnFile, type ReadingWithData } from "./reading";

/** Rows whose random number is at most the highest of the notebook's test rows are test rows in any file. */
function randomLines(reading: ReadingWithData, row: string, { fraction, seed }: SplitSettings): PythonCode[] {
  const start = startOf(seed);
  const highest = reading.loaded.table.isTest!.reduce(
    (most, isTest, at) => (isTest ? Math.max(most, scramble(start + at)) : most),
    -1,
  );
  reading.notices.push({
    level: "info",
    message: `The script draws the same test rows from the notebook's file. From another it draws about ${formatNumber(fraction * 100)}% of the rows.`,
  });
  return [py`is_test = row_hash(${row}, ${start}) <= ${highest}`];
}

/** The same rules as the notebook's, on any file. */
function byColumnLines({ names, loaded }: ReadingWithData, row: string, split: SplitSettings): PythonCode[] {
  const { method, fraction, seed, from } = split;
  const column = getColumn(loaded.original, split.column!);
  const [name, start] = [names.plain(column.name), startOf(seed)];
  if (method === "time") {
    const time =
      column.type === "date" ? py`F.unix_millis(F.col(${name}).cast("timestamp"))` : py`F.col(${name})`;
    if (from === undefined) return [py`is_test = last_share(data, ${time}, ${fraction})`];
    const first = timeFrom(column, from);
    return [
      py`is_test = F.col(${name}) >= ${column.type === "date" ? py`F.to_timestamp(F.lit(${formatDate(first, true)}))` : float(first)}`,
    ];
  }
  const firstRow = py`F.min(${row}).over(Window.partitionBy(${name}))`;
  if (method === "group") {
    const first = names.temporary("_first");
    return [
      py`data = data.withColumn(${first}, ${firstRow})`,
      py`is_test = last_share(data, row_hash(${first}, ${start}), ${fraction})`,
    ];
  }
  const classes = column.type === "number" ? py`F.col(${name}).asc_nulls_last()` : firstRow;
  return [
    py`is_test = every_so_many([${classes}, row_hash(${row}, ${start})], ${fraction}, ${start / 2 ** 32})`,
  ];
}

function splitLines(reading: ReadingWithData, row: string, split: SplitSettings): PythonCode[] {
  const { method } = split;
  const marked = py`data.withColumn(${splitColumnOf(reading.loaded.table)!}, F.when(is_test, "test").otherwise("train"))`;
  const dropped = method === "group" ? py`.drop(${reading.names.temporary("_first")})` : py``;
  // A window moves the rows about.
  const sorted = method === "group" || method === "stratified" ? py`.sort(${row})` : py``;
  return [
    ...(method ? byColumnLines : randomLines)(reading, row, split),
    py`data = ${marked}${dropped}${sorted}`,
  ];
}

/** What each edited cell holds now. An edit that no longer suits the table has changed nothing. */
function editedValues({ cell, loaded, names }: ReadingWithData): PythonValue[] {
  return (cell.edits?.values ?? []).flatMap(({ row, column: name }) => {
    const column = findColumn(loaded.table, name);
    if (!column || row >= loaded.table.rowCount || column.type === "tokens" || column.type === "vector")
      return [];
    const value = cellAt(column, row) as string | number | boolean | null;
    return [[row, names.plain(name), typeof value === "number" ? float(value) : value]];
  });
}

function editLines(reading: ReadingWithData, row: string): PythonCode[] {
  const { cell, loaded } = reading;
  const { rowCount } = loaded.original;
  const copies =
    rowCount === 0
      ? []
      : (cell.edits?.copies ?? []).map((from, at) => [rowCount + at, Math.min(from, rowCount - 1)]);
  const values = editedValues(reading);
  if (copies.length + values.length === 0) return [];
  const where =
    cell.source?.kind === "typed" ? "the typed rows" : `a file named ${quoted(cell.source?.name ?? "")}`;
  reading.notices.push({
    level: "info",
    message: `The edited values belong to one table, so the script applies them only to ${where}.`,
  });
  const trains =
    cell.test?.kind === "split" ? py`, ${splitColumnOf(reading.loaded.table)!}: F.lit("train")` : py``;
  const copying = block(py`for row, original in ${copies}`, [
    py`copy = unedited.where(F.col(${row}) == original)`,
    py`data = data.union(copy.withColumns({${row}: F.lit(row)${trains}}))`,
  ]);
  const typing = block(py`for row, name, value in ${values}`, [
    py`value = F.lit(value).cast(data.schema[name].dataType)`,
    py`data = data.withColumn(name, F.when(F.col(${row}) == row, value).otherwise(F.col(name)))`,
  ]);
  const lines = [
    ...(copies.length > 0 ? [py`unedited = data`, copying] : []),
    ...(values.length > 0 ? [typing] : []),
  ];
  return [block(py`if ${isOwnFile(reading, py`INPUT`)}`, lines)];
}

function secondTableLines(reading: ReadingWithData, fileName: string): PythonCode[] {
  const name = splitColumnOf(reading.loaded.table)!;
  reading.notices.push({
    level: "warning",
    message: `The test rows come from ${quoted(fileName)}. Give it as TEST, or the result holds only the training rows. It needs the layout of INPUT.`,
  });
  return [
    py`data = data.withColumn(${name}, F.lit("train"))`,
    block(py`if TEST`, [py`data = data.union(read(TEST, optional=True).withColumn(${name}, F.lit("test")))`]),
  ];
}

/** What follows reading: the user's edits, and the marks of the test rows. */
export function dataRowLines(reading: ReadingWithData): PythonCode[] {
  const {
    names,
    cell: { test },
  } = reading;
  const [row, part, start] = (["_row", "_part", "_start"] as const).map((name) => names.temporary(name));
  const byPlace = [
    ...(test?.kind === "split" ? splitLines(reading, row, test) : []),
    ...editLines(reading, row),
  ];
  return [
    ...(byPlace.length > 0
      ? [py`data = numbered(data, ${row}, ${part}, ${start})`, ...byPlace, py`data = data.drop(${row})`]
      : []),
    ...(test?.kind === "table" ? secondTableLines(reading, test.source.name) : []),
  ];
}
