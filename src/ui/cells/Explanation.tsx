import type { ReactElement } from "react";
import type { ValueRequest } from "../../engine/summaries/explanation";
import { useAnswer } from "../worker/useAnswer";

interface Props {
  cellId: string;
  value: ValueRequest;
  /** The user has not picked a value yet. */
  isExample: boolean;
}

export function Explanation({ cellId, value, isExample }: Props): ReactElement | null {
  const { value: explained, isPending } = useAnswer(cellId, value, (engine) => engine.explain(cellId, value));
  if (!explained) return null;
  const { subject, working, result, note } = explained;
  return (
    <p className="explanation fades" aria-live={isExample ? "off" : "polite"} aria-busy={isPending}>
      <strong>{subject}</strong>{" "}
      <span className="explanation-sum">
        {working} = <strong>{result}</strong>
      </span>{" "}
      {note && <span className="muted">{note}</span>}
    </p>
  );
}
