import { partOf } from "../batches";
import { slowPatternMessage } from "../java-pattern/time-limit";
import type { Column } from "../table/column";
import { getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { type Cells, cellsOf, toColumn } from "./cells";
import { KERNELS } from "./kernels";
import { type Operation, run } from "./operations";
import { type Expression, fixedValues, partsOf, type Value } from "./tree";

/** The expression's value in every row, a column at a time. */
export async function evaluate(
  expression: Expression,
  table: Table,
  name: string,
  task: Task,
): Promise<Column> {
  const partCount = partsOf(expression).size;
  let done = 0;
  const nextTask = (): Task => partOf(task, Math.min(done++, partCount - 1), partCount);

  async function cellsFor(part: Expression): Promise<Cells> {
    const givesText = part.type === "text";
    if (part.kind === "literal" || table.rowCount === 0) {
      const value = part.kind === "literal" ? part.value : null;
      if (!givesText) return { values: Float64Array.of((value as number | null) ?? NaN) };
      return value === null
        ? { values: Int32Array.of(-1), dictionary: [] }
        : { values: Int32Array.of(0), dictionary: [value as string] };
    }
    if (part.kind === "column") return cellsOf(getColumn(table, part.name));
    if (part.kind === "lookup") {
      const { results, otherwise } = part;
      const apply = (key: number | string): Value | undefined =>
        results.has(key) ? results.get(key) : otherwise === undefined ? key : otherwise;
      return run({ apply, givesText }, [await cellsFor(part.subject)], table.rowCount, nextTask());
    }
    const args: Cells[] = [];
    for (const arg of part.args) args.push(await cellsFor(arg));
    const { entry } = part;
    const fixed = fixedValues(part.args);
    const operation: Operation = {
      apply: entry.evaluate(fixed) as Operation["apply"],
      kernel: KERNELS[entry.name],
      givesText,
      seesMissing: entry.seesMissing,
      timeMessage: entry.canRunLong ? slowPatternMessage(String(fixed[1])) : undefined,
    };
    return run(operation, args, table.rowCount, nextTask());
  }

  return toColumn(name, expression, await cellsFor(expression), table.rowCount);
}
