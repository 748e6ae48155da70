import { UserError } from "../../../problems";
import type { ExportInput } from "../../export-input";
import { lowerPipeline } from "../lower";
import { helpersFor, importsFor } from "./library";
import { cellCode, classesOf } from "./step-code";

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
  const [code, classes] = [cellCode(cell), classesOf([cell])];
  const withImports = (source: string): string => `${importsFor(source, classes)}\n\n${source}`.trim();
  return { code: withImports(code), helpers: withImports(helpersFor(code).join("\n\n\n")) };
}
