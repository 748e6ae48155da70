import type { Notebook, QuestionCell } from "../../engine/notebook/schema";
import type { CellKind } from "../kind";

/** It takes no table from the cells in front of it: a goal looks at the notebook's end. */
export const question: CellKind<QuestionCell> = {
  name: () => "Question",
  takesTable: false,
  givesTable: false,
  viewKeys: [],
};

export function questionsOf({ cells }: Pick<Notebook, "cells">): QuestionCell[] {
  return cells.filter((cell) => cell.kind === "question");
}

export function isPrediction({ predict, asks }: QuestionCell): boolean {
  return predict === true && asks !== "goal";
}

/** `notebook` with the name and the answers that `other` holds. */
export function withAnswersOf(notebook: Notebook, other: Notebook): Notebook {
  const answers = new Map(questionsOf(other).map(({ id, answer }) => [id, answer]));
  const cells = notebook.cells.map((cell) =>
    answers.has(cell.id) && cell.answer !== answers.get(cell.id)
      ? ({ ...cell, answer: answers.get(cell.id) } as QuestionCell)
      : cell,
  );
  const isSame = notebook.student === other.student && cells.every((cell, at) => cell === notebook.cells[at]);
  return isSame ? notebook : { ...notebook, student: other.student, cells };
}
