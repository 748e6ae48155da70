import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { Problem } from "../../engine/problems";
import type { Attempt } from "../../cells/reports";
import { useReport } from "../store/results";
import { ask, type Engine } from "./client";
import { keepUnchanged } from "./keep-unchanged";

export interface Answer<T> {
  value?: T;
  problem?: Problem;
  /** `value` is from before the latest edit, or there is none yet. */
  isPending: boolean;
}

/**
 * Asks the worker about a cell's result, and again whenever that result or `question` changes.
 * One call is in flight at a time, so a dragged slider never builds a queue.
 */
export function useAnswer<T>(
  cellId: string,
  question: unknown,
  call: (engine: Engine) => Promise<Attempt<T>>,
  isWanted = true,
): Answer<T> {
  const { report, isStale } = useReport(cellId);
  const key = JSON.stringify([cellId, report?.revision, question]);
  const [answer, setAnswer] = useState<{ value?: T; problem?: Problem; key?: string }>({});
  const isAsking = useRef(false);
  const askNow = useEffectEvent(() => ask(call));
  const shouldAsk = isWanted && !isStale && report?.status === "done" && answer.key !== key;

  useEffect(() => {
    if (!shouldAsk || isAsking.current) return;
    isAsking.current = true;
    void askNow().then((attempt) => {
      isAsking.current = false;
      setAnswer({ problem: attempt.problem, value: keepUnchanged(answer.value, attempt.value), key });
    });
  }, [shouldAsk, key, answer]);

  const isPending = isStale || answer.key !== key;
  return { value: answer.value, problem: isPending ? undefined : answer.problem, isPending };
}
