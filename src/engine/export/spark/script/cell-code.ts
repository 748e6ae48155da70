import { UserError } from "../../../problems";
import type { ExportInput } from "../../export-input";
import type { PythonCode } from "../../python/literals";
import { needsOf } from "../../python/program";
import { joined } from "../../python/template";
import { lowerPipeline } from "../lower";
import { LIBRARY } from "./library";
import { cellCode } from "./step-code";

export interface CellCode {
  /** The cell's part of the script, with its imports. */
  code: string;
  /** The definitions that it calls, or "". */
  helpers: string;
}

export async function codeOfCell(input: ExportInput, cellId: string): Promise<CellCode> {
  const cell = (await lowerPipeline(input, "script")).cells.find(({ plan }) => plan.cellId === cellId);
  if (!cell) throw new UserError("It has no result yet.");
  if (cell.obstacle) throw new UserError(cell.obstacle);
  const code = cellCode(cell);
  const helpers = joined(
    [...needsOf([code], LIBRARY).definitions.values(), ...cell.program.constants.definitions.values()],
    "\n\n\n",
  );
  const withImports = (part: PythonCode): string =>
    joined([needsOf([part], { ...LIBRARY, definitions: new Map() }).imports, part], "\n\n").source;
  return { code: withImports(code), helpers: withImports(helpers) };
}
