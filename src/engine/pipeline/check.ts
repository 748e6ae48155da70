import type { StageCell } from "../notebook/schema";
import { type Problem, toProblem, UserError } from "../problems";
import type { Schema } from "../table/schema";
import { quoted } from "../wording";
import { MissingColumn, planCell } from "./plan";

export interface CheckedCell {
  input: Schema;
  problem?: Problem;
}

const UNKNOWN: Schema = { fields: [], open: true };

function makes(cell: StageCell, column: string): boolean {
  try {
    return planCell(cell, UNKNOWN).output.fields.some((field) => field.name === column);
  } catch (error) {
    if (error instanceof UserError) return false;
    throw error;
  }
}

/** Says where a missing column went, when another cell is the reason. */
export function explainFailure(error: unknown, cell: StageCell, cells: readonly StageCell[]): Problem {
  if (!(error instanceof MissingColumn)) return toProblem(error);
  const maker = cells.find((other) => other !== cell && makes(other, error.column));
  const lacks = `This stage lacks the column ${quoted(error.column)}`;
  if (maker && cells.indexOf(maker) > cells.indexOf(cell)) {
    return {
      message: `${lacks}: ${maker.stage} makes it, but comes later. Move this stage after it.`,
      fixes: [{ label: `Move after ${maker.stage}`, moveAfter: maker.id }],
    };
  }
  if (!maker?.off) return { ...toProblem(error), lacks: error.column };
  return {
    message: `${lacks}: ${maker.stage} makes it, but is switched off.`,
    fixes: [{ label: `Switch ${maker.stage} on`, switchOn: maker.id }],
  };
}

/** Follows the schema through every cell without running any, so that all mistakes show at once. */
export function checkPipeline(schema: Schema, cells: readonly StageCell[]): CheckedCell[] {
  let current = schema;
  return cells.map((cell) => {
    const input = current;
    if (cell.off) return { input };
    try {
      current = planCell(cell, input).output;
      return { input };
    } catch (error) {
      // Later cells are not blamed for columns that this one might have made.
      current = { ...input, open: true };
      return { input, problem: explainFailure(error, cell, cells) };
    }
  });
}
