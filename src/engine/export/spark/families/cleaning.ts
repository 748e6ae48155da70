import { type Condition, READERS, takesValue } from "../../../stages/cleaning/conditions";
import { SUMMARIES, type Summary } from "../../../stages/cleaning/group-summaries";
import { formatDate } from "../../../wording";
import { pythonCall, pythonLiteral } from "../../python/literals";
import type { Exporter, Lowering } from "../lowering";
import { select, sqlDouble, sqlText, THIS } from "../sql";
import { addDeclared } from "./declared";
import { featureInputs } from "./feature-curves";

interface Columns {
  inputCols?: string[];
}

const AGGREGATES: Record<Summary, string> = {
  mean: "avg",
  deviation: "stddev",
  variance: "variance",
  median: "median",
  min: "min",
  max: "max",
};

const chosenColumns = (cell: Lowering): string[] => cell.params<Columns>().inputCols ?? [];
const plainNames = (cell: Lowering, names: string[]): string[] => names.map((name) => cell.names.plain(name));
const sqlNames = (cell: Lowering, names: string[]): string[] => names.map((name) => cell.names.sql(name));

/** None chosen means all. */
function comparedColumns(cell: Lowering): string[] {
  const chosen = chosenColumns(cell);
  if (chosen.length > 0) return chosen;
  return cell.run.input.columns.filter((column) => !("marksSplit" in column)).map(({ name }) => name);
}

function addFilter(cell: Lowering, tests: string[], joint: "AND" | "OR"): void {
  cell.addSql(select(["*"]) + (tests.length > 0 ? `\nWHERE ${tests.join(`\n  ${joint} `)}` : ""));
}

/** Without data the column's type is unknown, and Spark casts the text to it. */
function comparedValue(cell: Lowering, { column, value = "" }: Condition): string {
  const type = cell.typeOf(column);
  if (type !== "number" && type !== "date" && type !== "boolean") return sqlText(value);
  const wanted = READERS[type].read(value.trim().replace("−", "-"));
  if (Number.isNaN(wanted)) return sqlText(value);
  if (type !== "date") return type === "number" ? sqlDouble(wanted) : String(wanted === 1);
  const hasTime = cell.run.read.some((read) => read.name === column && "hasTime" in read && read.hasTime);
  return hasTime || wanted % 86_400_000 !== 0
    ? `TIMESTAMP '${formatDate(wanted, true)}'`
    : `DATE '${formatDate(wanted, false)}'`;
}

function conditionSql(cell: Lowering, condition: Condition): string {
  const { column, operator, value = "" } = condition;
  const cells = cell.value(column);
  if (!takesValue(operator)) return `${cells} IS ${operator === "isPresent" ? "NOT " : ""}NULL`;
  if (operator === "contains" || operator === "startsWith")
    return `${operator.toLowerCase()}(${cells}, ${sqlText(value)})`;
  return `${cells} ${operator} ${comparedValue(cell, condition)}`;
}

function exportRename(cell: Lowering): void {
  const { inputCols, outputCols = [] } = cell.params<{ inputCols: string[]; outputCols?: string[] }>();
  if (!cell.isScript) {
    const renamed = (name: string): string => outputCols[inputCols.indexOf(name)] ?? name;
    const items = cell.columnNames("input").map((name) => sqlNames(cell, [name, renamed(name)]).join(" AS "));
    return cell.addSql(select(items));
  }
  const [before, after] = [inputCols, outputCols].map((names) => plainNames(cell, names));
  const pairs = pythonLiteral(new Map(before.map((name, at) => [name, after[at]])), 60);
  // Spark renames one column after another, which would undo a swap.
  const isChain = after.some((name, at) =>
    before.some((old, other) => other !== at && old.toLowerCase() === name.toLowerCase()),
  );
  cell.addFunction(
    isChain
      ? `df.toDF(*[${pairs}.get(name, name) for name in df.columns])`
      : `df.withColumnsRenamed(${pairs})`,
  );
}

/** Spark's own dropDuplicates keeps any one of the equal rows, and shuffles the rest. */
function exportDropDuplicates(cell: Lowering): void {
  const [place, copy] = [cell.names.temporary("_place"), cell.names.temporary("_copy")];
  if (cell.isScript) {
    const chosen = cell.plan.run?.input.isTest ? comparedColumns(cell) : chosenColumns(cell);
    const keys = chosen.length > 0 ? pythonLiteral(plainNames(cell, chosen), 60) : "df.columns";
    return cell.addFunction(`first_of_equals(df, ${keys}, "${place}")`);
  }
  const keys = comparedColumns(cell).map((name) => cell.value(name));
  const placed = select(["*", `monotonically_increasing_id() AS ${place}`]);
  const counted = select(
    ["*", `row_number() OVER (PARTITION BY ${keys.join(", ")} ORDER BY ${place}) AS ${copy}`],
    `(${placed})`,
  );
  cell.addSql(
    `${select(sqlNames(cell, cell.columnNames("output")), `(${counted})`)}\nWHERE ${copy} = 1 ORDER BY ${place}`,
  );
}

function exportGroupBy(cell: Lowering): void {
  const params = cell.params<
    { groupCols: string[]; inputCols: string[]; count: boolean } & Record<Summary, boolean>
  >();
  const input = cell.plan.run?.input;
  const marks = (input?.columns ?? [])
    .filter((column) => "marksSplit" in column)
    .map(({ name }) => name)
    .filter((name) => !cell.program.absent.has(name));
  if (cell.isScript && input?.isTest && marks.length === 0)
    cell.notice(
      "warning",
      "The column that marks the test rows is gone, so they are grouped with the training rows.",
    );
  const keys = [...new Set([...params.groupCols, ...marks])];
  const summaries = (Object.keys(SUMMARIES) as Summary[]).filter((summary) => params[summary]);
  const values = [
    ...(params.count ? ["double(count(*))"] : []),
    ...params.inputCols.flatMap((name) =>
      summaries.map((summary) => `${AGGREGATES[summary]}(${cell.value(name)})`),
    ),
  ];
  const { fields } = cell.plan.output;
  const named = values.map(
    (value, at) => `${value} AS ${cell.names.sql(fields.at(at - values.length)!.name)}`,
  );
  const keyed = keys.map((name) =>
    cell.value(name) === cell.names.sql(name)
      ? cell.value(name)
      : `${cell.value(name)} AS ${cell.names.sql(name)}`,
  );
  const order = [...sqlNames(cell, marks).map((mark) => `${mark} DESC`), ...sqlNames(cell, params.groupCols)];
  const grouping = `\nGROUP BY ${keys.map((name) => cell.value(name)).join(", ")}\nORDER BY ${order.join(", ")}`;
  cell.addSql(select([...keyed, ...named], THIS) + (keys.length > 0 ? grouping : ""));
}

/** Fitted, it is SQL, since Spark's model would cut a mean short in a column of whole numbers. */
function exportImputer(cell: Lowering): void {
  const { strategy, missingValue } = cell.params<{ strategy: string; missingValue: number }>();
  if (cell.refits) return addDeclared(cell, strategy === "median" ? {} : { relativeError: undefined });
  const { surrogateDF } = cell.fitted<{ surrogateDF: number[] }>();
  const filled = featureInputs(cell).map((name, at) => {
    const known = Number.isNaN(missingValue)
      ? cell.value(name)
      : `nullif(${cell.value(name)}, ${sqlDouble(missingValue)})`;
    return `coalesce(${known}, ${sqlDouble(surrogateDF[at])})`;
  });
  cell.addColumns(cell.outputs, filled);
}

export const CLEANING_EXPORTERS: Record<string, Exporter> = {
  Imputer: exportImputer,
  RenameColumns: exportRename,
  DropDuplicates: exportDropDuplicates,
  GroupBy: exportGroupBy,
  KeepColumns: (cell) => cell.addSql(select(sqlNames(cell, chosenColumns(cell)))),

  DropColumns(cell) {
    if (cell.isScript) cell.addFunction(pythonCall("df.drop", plainNames(cell, chosenColumns(cell)), {}, 70));
    else cell.selectOutput();
  },

  DropMissing(cell) {
    const { how } = cell.params<{ how: "any" | "all" }>();
    if (cell.isScript) {
      const chosen = cell.plan.run?.input.isTest ? comparedColumns(cell) : chosenColumns(cell);
      const subset = chosen.length > 0 ? plainNames(cell, chosen) : undefined;
      return cell.addFunction(pythonCall("df.dropna", [], { how, subset }, 70));
    }
    const tests = comparedColumns(cell).map((name) => `${cell.value(name)} IS NOT NULL`);
    addFilter(cell, tests, how === "any" ? "AND" : "OR");
  },

  FilterRows(cell) {
    const { conditions, match } = cell.params<{ conditions: Condition[]; match: "all" | "any" }>();
    addFilter(
      cell,
      conditions.map((condition) => conditionSql(cell, condition)),
      match === "all" ? "AND" : "OR",
    );
  },
};
