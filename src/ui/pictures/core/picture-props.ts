import type { ReactNode } from "react";
import type { StageCell } from "../../../engine/notebook/schema";
import type { RawParams } from "../../../engine/problems";
import type { ValueRequest } from "../../../engine/summaries/explanation";

export interface PictureProps<Shown> {
  picture: Shown;
  /** For a picture that edits its stage, as dragged cuts do. */
  cell: StageCell;
  /** The line that explains the picked value, to be placed under the figures. */
  explanation: ReactNode;
  onPick(value: ValueRequest): void;
  /** Merged into the cell's `picture`, which the stage's `picture` function gets as its choices. */
  onChoose(choices: RawParams): void;
}
