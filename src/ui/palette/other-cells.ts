import { WHY_SCALE } from "../../cells/live/offers";
import { LIVE_PICTURES } from "../../engine/notebook/live-pictures";
import { addLivePicture, PICTURES } from "../store/live-actions";
import type { Searchable } from "./search";

export interface OtherCell extends Searchable {
  add(): unknown;
}

/** Cells that are not stages. The palette lists them only when a search finds them. */
export const OTHER_CELLS: readonly OtherCell[] = PICTURES.map((picture) => ({
  id: LIVE_PICTURES[picture],
  group: "Why scale?",
  description: "A live picture of two columns, raw beside scaled.",
  ...WHY_SCALE[picture],
  add: () => addLivePicture(picture),
}));
