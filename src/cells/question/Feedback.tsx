import type { ReactElement, ReactNode } from "react";
import type { QuestionCell } from "../../engine/notebook/schema";
import { formatNumber, listOf, quoted } from "../../engine/wording";
import { Icon } from "../../ui/common/Icon";
import Markdown from "../../ui/notes/Markdown";
import { type Mark, markOf } from "./marking";
import { isPrediction } from "./question";
import { useGoals } from "./useGoals";

function Verdict(props: {
  cellId: string;
  result: Mark["result"];
  title: string;
  explanation?: string;
  children: ReactNode;
}): ReactElement {
  return (
    <div className="question-verdict" data-result={props.result}>
      <strong>{props.title}</strong> {props.children}
      {props.explanation && (
        <div className="note-text">
          <Markdown text={props.explanation} cell={{ id: props.cellId }} />
        </div>
      )}
    </div>
  );
}

export function GoalFeedback({ cell }: { cell: QuestionCell }): ReactElement {
  const { findings, isMet, isPending, obstacle } = useGoals(cell);
  return (
    <div className="fades" role="status" aria-busy={isPending}>
      {obstacle && <p className="question-verdict">{obstacle}</p>}
      {findings.length > 0 && (
        <Verdict
          cellId={cell.id}
          result={isMet ? "correct" : "unanswered"}
          title={isMet ? "Goal met." : "Not met yet."}
          explanation={isMet ? cell.explanation : undefined}
        >
          <ul>
            {findings.map((finding, at) => (
              <li key={at} data-met={finding.isMet}>
                <Icon name={finding.isMet ? "check" : "close"} />
                {finding.message}
              </li>
            ))}
          </ul>
        </Verdict>
      )}
    </div>
  );
}

function rightAnswerOf({ asks, expected, choices = [] }: QuestionCell): string {
  if (asks === "number") return formatNumber(expected!, 10);
  return listOf(choices.filter(({ correct }) => correct).map(({ text }) => quoted(text)));
}

export function AnswerFeedback({ cell }: { cell: QuestionCell }): ReactElement {
  const { result, feedback } = markOf(cell);
  const isFinal = isPrediction(cell);
  const isShown = result !== "unanswered" && (isFinal || cell.answer?.checked);
  const titles = {
    correct: "Correct.",
    incorrect: "Not correct.",
    answered: isFinal ? "Your prediction is saved." : "Your answer is saved.",
  };
  return (
    <div role="status">
      {isShown && (
        <Verdict
          cellId={cell.id}
          result={result}
          title={titles[result]}
          explanation={isFinal || result !== "incorrect" ? cell.explanation : undefined}
        >
          {feedback}
          {result === "incorrect" && (isFinal ? ` The answer is ${rightAnswerOf(cell)}.` : " Try again.")}
        </Verdict>
      )}
    </div>
  );
}
