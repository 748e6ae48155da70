import { stageCellsOf } from "../../notebook/schema";
import { planCell } from "../../pipeline/plan";
import { type RawParams, UserError } from "../../problems";
import { appendedRun, appendingParams, type Replacement, replacementsOf } from "../../stages/core/replace";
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
  /** With `replace`. All else describes the stage as it appends its results under these working names. */
  replacements: readonly Replacement[];
}

function plannedRun(whole: StageRun): PlannedCell {
  const [run, replacements] = [appendedRun(whole), replacementsOf(whole.params, whole.input.columns)];
  const [input, output] = [run.input, run.output].map(schemaOf);
  return { ...run, reads: run.read.map(({ name }) => name), input, output, run, replacements };
}

export function planCells({ notebook, fitted }: SparkInput): PlannedCell[] {
  if (fitted) return fitted.runs.map(plannedRun);
  let schema: Schema = { fields: [], open: true };
  return stageCellsOf(notebook)
    .filter((cell) => !cell.off)
    .map((cell) => {
      try {
        const [input, whole] = [schema, planCell(cell, schema)];
        schema = whole.output;
        const { pinned, ...plan } = planCell(
          { ...cell, params: appendingParams(whole.params, input.fields) },
          input,
        );
        const replacements = replacementsOf(whole.params, input.fields);
        return {
          ...plan,
          cellId: cell.id,
          fitted: pinned,
          pinned: pinned !== undefined,
          input,
          replacements,
        };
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
