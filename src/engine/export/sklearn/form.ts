import type { Stage } from "../../stages/core/stage";
import type { PythonCode } from "../python/literals";
import type { Step } from "./step";

/** How one stage is written with scikit-learn. */
export interface SklearnForm<Id extends string = string> {
  readonly id: Id;
  script(step: Step<unknown, unknown>): PythonCode;
}

/** Types a form against its stage, so that a renamed parameter fails the type check. */
export function sklearnForm<P, F, Id extends string>(
  { id }: Stage<P, F, Id>,
  script: NoInfer<(step: Step<P, F>) => PythonCode>,
): SklearnForm<Id> {
  return { id, script } as SklearnForm<Id>;
}
