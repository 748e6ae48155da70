import { useEffect, useEffectEvent, useState } from "react";
import type { ValidationCell } from "../../engine/notebook/schema";
import type { Problem } from "../../engine/problems";
import type { ValidationDigest } from "../../engine/validation/digest";
import { useReport } from "../store/results";
import { ask } from "../worker/client";

export interface Validating {
  digest?: ValidationDigest;
  problem?: Problem;
  /** `digest` is from before the latest edit. */
  isOutdated: boolean;
  state: "waiting" | "running" | "stopped" | "done";
  stop(): void;
  resume(): void;
}

/** Asks the worker for slice after slice of the work, until it is done or stopped. */
export function useValidation(cell: ValidationCell): Validating {
  const { report, isStale } = useReport(cell.id);
  const key = JSON.stringify([report?.revision, cell]);
  const [answer, setAnswer] = useState<{ digest?: ValidationDigest; problem?: Problem; key?: string }>({});
  // It stays stopped through edits, so that a slow comparison does not start again with each one.
  const [isStopped, setIsStopped] = useState(false);
  const isOutdated = isStale || answer.key !== key;
  const isDone = !isOutdated && (answer.problem !== undefined || answer.digest?.progress === 1);
  const isReady = !isStale && report?.status === "done";
  const askNow = useEffectEvent(() => ask((engine) => engine.crossValidate(cell)));

  useEffect(() => {
    if (!isReady || isDone || isStopped) return undefined;
    let isWanted = true;
    void askNow().then(({ value, problem }) => {
      if (isWanted) setAnswer((old) => (value || problem ? { digest: value, problem, key } : { ...old }));
    });
    return () => void (isWanted = false);
  }, [isReady, isDone, isStopped, key, answer]);

  return {
    digest: answer.digest,
    problem: isOutdated ? undefined : answer.problem,
    isOutdated,
    state: isDone ? "done" : isStopped ? "stopped" : isReady ? "running" : "waiting",
    stop: () => setIsStopped(true),
    resume: () => setIsStopped(false),
  };
}
