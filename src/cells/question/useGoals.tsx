import { useEffect } from "react";
import { useShallow } from "zustand/react/shallow";
import { dataCellOf, type QuestionCell } from "../../engine/notebook/schema";
import type { Finding } from "../../engine/questions/finding";
import { editCell, useNotebook } from "../../ui/store/notebook";
import { useAwaitedPrediction } from "../../ui/store/predictions";
import { useResults } from "../../ui/store/results";
import { useAnswer } from "../../ui/worker/useAnswer";
import { cellKindOf, isComputed } from "../kinds";

export interface GoalState {
  findings: readonly Finding[];
  isMet: boolean;
  isPending: boolean;
  /** Why the goals cannot be checked now. */
  obstacle?: string;
}

function waiting(obstacle: string): GoalState {
  return { findings: [], obstacle, isMet: false, isPending: false };
}

/** Checks a question's goals against the whole notebook after every change, and records whether they are met. */
export function useGoals(question: QuestionCell): GoalState {
  const { goals = [] } = question;
  const cells = useNotebook(useShallow(({ notebook }) => notebook.cells.filter(isComputed)));
  const dataId = useNotebook(({ notebook }) => dataCellOf(notebook)!.id);
  const lastId = cells.findLast((cell) => cellKindOf(cell).givesTable)!.id;
  const isRunning = useResults(({ stale }) => stale.size > 0);
  const hasTable = useResults(({ reports }) => reports.get(dataId)?.status === "done");
  const results = useResults(({ reports }) =>
    cells.map(({ id }) => `${reports.get(id)?.status} ${reports.get(id)?.revision}`).join(),
  );
  const isHidden = useAwaitedPrediction() !== undefined;
  const watched = cells.filter(({ id }) => goals.some((goal) => goal.cell === id));
  const { value, problem, ...answer } = useAnswer(
    dataId,
    [goals, results, watched],
    (engine) => engine.checkGoals(goals, cells, lastId),
    !isRunning && !isHidden,
  );
  const isPending = isRunning || answer.isPending;
  const isMet = value?.every((finding) => finding.isMet) ?? false;
  const isNews = !isPending && hasTable && value !== undefined && isMet !== (question.answer?.met ?? false);
  useEffect(() => {
    if (isNews) editCell(question, { answer: isMet ? { met: true } : undefined }, { skipUndo: true });
  }, [isNews, isMet, question]);

  if (isHidden) return waiting("This goal is checked after you make your prediction.");
  if (!hasTable && !isRunning) return waiting("This goal is checked when the notebook has its table.");
  return problem ? waiting(problem.message) : { findings: value ?? [], isMet, isPending };
}
