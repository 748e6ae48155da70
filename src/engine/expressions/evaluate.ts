import { partOf } from "../batches";
import { slowPatternMessage } from "../java-pattern/time-limit";
import type { Column } from "../table/column";
import { getColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { type Deferred, runInBlocks } from "./blocks";
import { type Cells, cellsOf, toColumn } from "./cells";
import { concatenateBytes, suitsBytes } from "./concatenation";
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

  const settled = async (cells: Cells | Deferred): Promise<Cells> =>
    "kernel" in cells ? runInBlocks(cells, table.rowCount, nextTask()) : cells;

  async function cellsFor(part: Expression): Promise<Cells | Deferred> {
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
      return run(
        { apply, givesText },
        [await settled(await cellsFor(part.subject))],
        table.rowCount,
        nextTask(),
      );
    }
    const { entry } = part;
    const operands: (Cells | Deferred)[] = [];
    for (const arg of part.args) operands.push(await cellsFor(arg));
    const kernel = KERNELS[entry.name];
    if (kernel && !givesText && operands.every((operand) => operand.dictionary === undefined)) {
      const deferred = { kernel, args: operands };
      // Waiting would keep a whole column for each such operand.
      return operands.some((operand) => "isTemporary" in operand) ? settled(deferred) : deferred;
    }
    const args: Cells[] = [];
    for (const operand of operands) args.push(await settled(operand));
    if (entry.name === "concat" && suitsBytes(args))
      return concatenateBytes(args, table.rowCount, nextTask());
    const fixed = fixedValues(part.args);
    const operation: Operation = {
      apply: entry.evaluate(fixed) as Operation["apply"],
      givesText,
      seesMissing: entry.seesMissing,
      timeMessage: entry.canRunLong ? slowPatternMessage(String(fixed[1])) : undefined,
    };
    return run(operation, args, table.rowCount, nextTask());
  }

  return toColumn(name, expression, await settled(await cellsFor(expression)), table.rowCount);
}
