import { converterFor } from "../notebook/conversions";
import type { StageCell } from "../notebook/schema";
import { makersOf } from "../pipeline/makers";
import { stageOf } from "../pipeline/plan";
import { chooseColumns } from "../pipeline/propose";
import type { RawParams } from "../problems";
import type { StageRun } from "../stages/core/stage";
import type { Column, ColumnType } from "../table/column";
import { fewValuesOf } from "../table/distinct";
import { ancestryOf } from "../table/lineage";
import { findColumn, type Table } from "../table/table";
import type { Task } from "../task";
import { type Additions, additionsFor, outputsOf } from "./additions";
import { draftsFor, inputsOf } from "./drafts";

/** A stage's parameters after the user picks its columns, and the stages that must go in front of it. */
export interface Choice extends Additions {
  params: RawParams;
}

/** Its values are 0, 1, 2… with none left out. A postal code taken for an index would make 100,000 categories. */
function holdsIndices(column: Column): boolean {
  if (column.type !== "number") return false;
  return (
    column.categories !== undefined ||
    (fewValuesOf(column.values)?.values.every((value, at) => value === at) ?? false)
  );
}

/** Picked columns of a type that the stage cannot take are replaced by converted ones, old or new. */
export async function chooseWithConversions(
  cell: StageCell,
  chosen: readonly string[],
  { table, runs }: { table: Table; runs: ReadonlyMap<string, StageRun> },
  cellsBefore: readonly StageCell[],
  task: Task,
): Promise<Choice> {
  const stage = stageOf(cell.stage);
  const acceptedBy = (name: string): ColumnType[] => {
    const control = stage.params[name]?.control;
    return control && "accepts" in control ? control.accepts : [];
  };
  const [several, alone] = [acceptedBy("inputCols"), acceptedBy("inputCol")];
  const converterOf = (column: Column): string | undefined => {
    if (![...several, ...alone].includes(column.type)) return converterFor(column.type, several);
    const isNew = !inputsOf(cell.params).includes(column.name);
    return stage.fedBy === "StringIndexer" && isNew && !holdsIndices(column) ? "StringIndexer" : undefined;
  };
  const makers = makersOf(runs);
  const converted = new Map<string, string>();
  const waiting = new Map<string, string[]>();
  for (const name of chosen) {
    const column = findColumn(table, name);
    const converter = column && converterOf(column);
    if (!converter) continue;
    const isResult = (other: Column): boolean =>
      makers.get(other.name)?.stage.id === converter && ancestryOf(table, other).includes(column);
    const existing = table.columns.findLast(isResult);
    if (existing) converted.set(name, existing.name);
    else waiting.set(converter, [...(waiting.get(converter) ?? []), name]);
  }

  const additions: Additions = { added: [], extended: [] };
  for (const [converter, names] of waiting) {
    // These two take any number of columns in one stage.
    const batches = ["StringIndexer", "OneHotEncoder"].includes(converter)
      ? [names]
      : names.map((name) => [name]);
    for (const columns of batches) {
      const drafts = await draftsFor({ stage: converter, columns }, table, runs, task);
      const [inputs, outputs] = [drafts[0].params.inputCols ?? columns, outputsOf(drafts.at(-1)!)];
      (inputs as string[]).forEach((name, at) => converted.set(name, outputs[at]));
      const { added, extended } = additionsFor(drafts, cellsBefore, runs);
      additions.added.push(...added);
      additions.extended.push(...extended);
    }
  }
  const names = [...new Set(chosen.map((name) => converted.get(name) ?? name))];
  return { ...additions, params: chooseColumns(stage, cell.params ?? {}, names, table) };
}
