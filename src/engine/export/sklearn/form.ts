import type { Stage } from "../../stages/core/stage";
import type { Part } from "./parts";
import type { Step } from "./step";

type Parts = Part | readonly (Part | false | undefined)[];

/** How one stage is written with scikit-learn, in the script and in the snippet. */
export interface SklearnForm<Id extends string = string> {
  readonly id: Id;
  parts(step: Step<unknown, unknown>): Parts;
}

/** Types a form against its stage, so that a renamed parameter fails the type check. */
export function sklearnForm<P, F, Id extends string>(
  { id }: Stage<P, F, Id>,
  parts: NoInfer<(step: Step<P, F>) => Parts>,
): SklearnForm<Id> {
  return { id, parts } as SklearnForm<Id>;
}
