import { PythonCode, type PythonValue } from "../../export/python/literals";
import { call, lines, py } from "../../export/python/template";
import { sklearnForm } from "../../export/sklearn/form";
import { readFunction } from "../../export/sklearn/read/read";
import type { Step } from "../../export/sklearn/step";
import { isWideSparse } from "../../export/sklearn/vector-cells";
import { type Column, isMissing } from "../../table/column";
import { getColumn } from "../../table/table";
import { quoted } from "../../wording";
import type { OtherTable } from "../core/stage";
import { typedText } from "../core/typed-values";
import { pythonValue } from "../core/typed-values.sklearn";
import { join } from "./join";
import { isCarried, joinedColumns } from "./joining";

const DTYPES: Partial<Record<Column["type"], string>> = {
  number: "float",
  text: "str",
  boolean: "boolean",
  date: "datetime64[ms]",
};

function carriedTable(step: Step<unknown, unknown>, { source, table }: OtherTable): PythonCode {
  const cellsOf = (column: Column): PythonValue[] =>
    Array.from({ length: table.rowCount }, (_, row) =>
      isMissing(column, row) ? null : pythonValue(column.type, typedText(column, row)),
    );
  const cells = step.constant(
    "table",
    new Map(table.columns.map((column) => [column.name, cellsOf(column)])),
  );
  const dtypes = new Map(table.columns.map(({ name, type }) => [name, DTYPES[type]!]));
  return py`
    ${step.state.caveats.inform(`The rows of ${quoted(source.name)} are written into the code.`)}
    other = ${call("pd.DataFrame", [cells], { dtype: py`object` })}
    other = other.astype(${dtypes})`;
}

function readTable(
  step: Step<unknown, unknown>,
  { source, table, decided, options }: OtherTable,
): PythonCode {
  const { caveats, readers } = step.state;
  const name = `read_joined_${readers.length + 1}`;
  readers.push(readFunction({ table, decided, options }, source.kind === "typed", caveats, name));
  return py`
    ${caveats.inform(`Join reads ${quoted(source.name)} from the folder that holds INPUT, or else the current one.`)}
    other = ${new PythonCode(name)}(beside_input(${source.name}))`;
}

/** For a snippet, if pandas reads the file as it stands. */
function plainReading({ source, decided }: OtherTable): PythonCode | false {
  const { format, quirks, separator, headerRows, headerLine, decimal, encoding, columns } = decided;
  if (source.kind === "typed" || quirks.length > 0 || columns.some(({ type }) => type === "date"))
    return false;
  if (format === "parquet") return py`other = pd.read_parquet(${source.name})`;
  const isPlain =
    separator === "," && headerRows === 1 && headerLine === 1 && decimal !== "," && encoding === "utf-8";
  return isPlain && py`other = pd.read_csv(${source.name})`;
}

/** Every key of the other table is there once, so no row can be repeated. */
function hasDistinctKeys(keys: readonly Column[], rowCount: number): boolean {
  const seen = new Set<string>();
  for (let row = 0; row < rowCount; row++) {
    if (keys.some((key) => isMissing(key, row))) continue;
    if (seen.size === seen.add(JSON.stringify(keys.map((key) => typedText(key, row)))).size) return false;
  }
  return true;
}

export const joinInSklearn = sklearnForm(join, (step) => {
  const [{ input, params }, other] = [step.run, step.run.other!];
  const added = joinedColumns(input, other.table, params);
  for (const { name, column } of added) step.note(name, { sparse: isWideSparse(column) });
  const keys = params.on.map(({ otherColumn }) => otherColumn);
  const taken = [...keys, ...added.map(({ column }) => column.name)];
  const names = [...keys, ...added.map(({ name }) => name)];
  const reading = isCarried(other.table) ? carriedTable(step, other) : readTable(step, other);
  const choosing = lines(
    py`other = other[${taken}]`,
    names.some((name, at) => name !== taken[at]) && py`other.columns = ${names}`,
  );
  const joining = call("df.join", [py`other.set_index(${keys})`], {
    on: params.on.map(({ column }) => column),
    how: params.how,
  });
  const plain = lines(
    (!isCarried(other.table) && plainReading(other)) || reading,
    choosing,
    py`df = ${joining}`,
  );
  const code = lines(
    reading,
    choosing,
    py`df = ${call("join_table", [py`df`, py`other`, params.on.map(({ column }) => column), params.how])}`,
  );
  const keyColumns = keys.map((name) => getColumn(other.table, name));
  if (params.how === "left" && hasDistinctKeys(keyColumns, other.table.rowCount))
    return step.function(code, { textbook: { code: plain } });
  const renumbering = lines(
    input.isTest && py`train = np.asarray(train[df.index])`,
    py`df = df.reset_index(drop=True)`,
  );
  return step.rows(lines(code, renumbering), {
    reshapes: true,
    textbook: { code: lines(plain, renumbering) },
  });
});
