import { WHY_SCALE } from "../../cells/live/offers";
import { LIVE_PICTURES } from "../../engine/notebook/live-pictures";
import { addQuestion, addValidation } from "../store/cell-actions";
import { addLivePicture, PICTURES } from "../store/live-actions";
import type { Searchable } from "./search";

export interface OtherCell extends Searchable {
  add(): unknown;
}

const LIVE_CELLS = PICTURES.map((picture): OtherCell => ({
  id: LIVE_PICTURES[picture],
  group: "Why scale?",
  description: "A live picture of two columns, raw beside scaled.",
  ...WHY_SCALE[picture],
  add: () => addLivePicture(picture),
}));

const VALIDATION: OtherCell = {
  id: "Does it help?",
  group: "Why scale?",
  summary: "Score the preparation",
  description: "Cross-validates three models on the raw features, on each scaler and on the pipeline.",
  keywords: [
    "cross-validation",
    "CrossValidator",
    "k-fold",
    "evaluate",
    "accuracy",
    "ablation",
    "decision tree",
  ],
  add: () => addValidation(),
};

const QUESTION: OtherCell = {
  id: "Question",
  group: "Teaching",
  summary: "Ask your students",
  description: "Free text, a choice, a number, or a goal that the notebook checks.",
  keywords: ["quiz", "homework", "exercise", "assignment", "multiple choice"],
  add: () => addQuestion(),
};

/** Cells that are not stages. The palette lists them only when a search finds them. */
export const OTHER_CELLS: readonly OtherCell[] = [...LIVE_CELLS, VALIDATION, QUESTION];
