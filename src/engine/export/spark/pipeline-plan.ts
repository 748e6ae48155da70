import { stageCellsOf } from "../../notebook/schema";
import { planCell } from "../../pipeline/plan";
import { type RawParams, UserError } from "../../problems";
import type { Stage, StageRun } from "../../stages/core/stage";
import { type Schema, schemaOf } from "../../table/schema";
import type { ExportInput } from "../export-input";

/** A notebook that has run, or one that has no data. */
export type SparkInput =
  | ExportInput
  | (Pick<ExportInput, "notebook" | "data"> & { loaded?: undefined; fitted?: undefined });

/** A stage cell that is switched on. Without data it has no run, and its schemas are open. */
export interface PlannedCell {
  cellId: string;
  stage: Stage;
  params: RawParams;
  fitted?: RawParams;
  pinned: boolean;
  reads: readonly string[];
  input: Schema;
  output: Schema;
  run?: StageRun;
}

function plannedRun(run: StageRun): PlannedCell {
  const [input, output] = [run.input, run.output].map(schemaOf);
  return { ...run, reads: run.read.map(({ name }) => name), input, output, run };
}

export function planCells({ notebook, fitted }: SparkInput): PlannedCell[] {
  if (fitted) return fitted.runs.map(plannedRun);
  let schema: Schema = { fields: [], open: true };
  return stageCellsOf(notebook)
    .filter((cell) => !cell.off)
    .map((cell) => {
      try {
        const [input, { pinned, ...plan }] = [schema, planCell(cell, schema)];
        schema = plan.output;
        return { ...plan, cellId: cell.id, fitted: pinned, pinned: pinned !== undefined, input };
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        throw new UserError(`${cell.stage} (cell ${cell.id}): ${error.message}`);
      }
    });
}

/** The column names of the data, and then those around each cell. */
export function namesByPlace({ loaded }: SparkInput, cells: readonly PlannedCell[]): string[][] {
  return [
    loaded?.table.columns.map(({ name }) => name) ?? [],
    ...cells.map(({ reads, output }) => [...reads, ...output.fields.map(({ name }) => name)]),
  ];
}
