import type { Stage } from "../../stages/core/stage";
import type { Lowering } from "./lowering";

/**
 * How a stage is written as steps of a Spark pipeline: Spark's class, SQL or a Python function. The snippet, the
 * script, the Jupyter notebook and the model are all made from these steps.
 */
export interface SparkForm<Id extends string = string> {
  readonly id: Id;
  write(cell: Lowering): void | Promise<void>;
}

/** `write` sees the cell's parameters and fitted values with the types that `stage` declares. */
export function sparkForm<P, F, Id extends string>(
  stage: Stage<P, F, Id>,
  write: (cell: Lowering<NoInfer<P>, NoInfer<F>>) => void | Promise<void>,
): SparkForm<Id> {
  return { id: stage.id, write };
}
