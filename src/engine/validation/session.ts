import type { ScoreName } from "../notebook/schema";
import { SlicedWork } from "../sliced-work";
import type { Task } from "../task";
import { CrossValidation } from "./cross-validation";
import { digestValidation, type ValidationDigest } from "./digest";
import { planStudy, type StudySettings, type Subject } from "./study";

/** How often the page gets the scores so far. */
const SLICE_MS = 200;

/** Works a little longer, and gives what is known by then. */
export type Session = (score: ScoreName | undefined, task: Task) => Promise<ValidationDigest | undefined>;

export function startSession(subject: Subject, settings: StudySettings): Session {
  let validation: CrossValidation | undefined;
  const work = new SlicedWork(async (task) => {
    validation = new CrossValidation(await planStudy(subject, settings, task));
    await validation.run(task);
  });
  return async (score, task) => {
    await work.advance(task, SLICE_MS);
    return validation && digestValidation(validation, score);
  };
}
