import type { PythonCode } from "../../python/literals";
import { call, type Line, lines, py } from "../../python/template";
import type { Table } from "../../../table/table";
import { identifier } from "../code";
import type { Program } from "../lowering";
import type { NamedStep } from "../steps";

export function stageList(steps: readonly NamedStep[]): PythonCode[] {
  return steps.map(({ variable }) => identifier(variable));
}

export function splitColumnOf(table: Table | undefined): string | undefined {
  return table?.columns.find((column) => "marksSplit" in column)?.name;
}

/** The rows of `table` that the pipeline is fitted on. */
export function trainingRows(table: PythonCode, splitColumn: string | undefined): PythonCode {
  return splitColumn ? py`${table}.where(${table}[${splitColumn}] == "train")` : table;
}

/** Leaves `result` with the notebook's columns, under their own names. */
export function finishResult({ working, names }: Program): Line {
  const realNames = new Map([...names.aliases].map(([name, alias]) => [alias, name]));
  return lines(
    working.size > 0 && py`result = ${call("result.drop", [...working])}`,
    realNames.size > 0 && py`result = result.withColumnsRenamed(${realNames})`,
  );
}
