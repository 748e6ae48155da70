import type { RawParams } from "../../problems";
import { getColumn } from "../../table/table";
import type { Task } from "../../task";
import type { Picture } from "../core/picture";
import { sequencePicture } from "../core/sequence.picture";
import { sequencesOf } from "../core/sequences";
import type { StageRun } from "../core/stage";
import { excerptOf, SHOWN_ROWS } from "./excerpts.picture";
import type { WindowParams } from "./window-params";

/** Numbers are drawn as lines. The lag of anything else is shown in the first rows. */
export async function windowPicture(
  run: StageRun<WindowParams, unknown>,
  output: string,
  choices: RawParams,
  task: Task,
): Promise<Picture> {
  const { inputCol: input, size, orderCol, groupCols } = run.params;
  if (getColumn(run.input, input).type === "number")
    return sequencePicture(run, { input, output, fills: false, reach: size }, choices, task);
  const rows = (await sequencesOf(run.input, run.params, task)).all.rows.subarray(0, SHOWN_ROWS);
  const names = [...new Set([...groupCols.slice(0, 2), orderCol ?? input, input])];
  const colourOf = (name: string): number | undefined => (name === input || name === output ? 0 : undefined);
  return {
    kind: "excerpts",
    before: excerptOf(run.input, names, rows, colourOf),
    after: excerptOf(run.output, [...names, output], rows, colourOf),
  };
}
