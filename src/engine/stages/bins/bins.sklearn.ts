import type { PythonCode } from "../../export/python/literals";
import { lines, py } from "../../export/python/template";
import { pairsOf } from "../../export/sklearn/columns";
import type { Step } from "../../export/sklearn/step";
import type { BothForms } from "../core/column-forms";

export type BucketStep<P, F = unknown> = Step<BothForms & { handleInvalid: string } & P, F>;

/** `splitsOf` gives the code for one column's splits. All are found before any row is skipped. */
export function buckets(
  step: BucketStep<unknown>,
  splitsOf: (input: string, at: number) => PythonCode,
): PythonCode {
  const { handleInvalid } = step.run.params;
  const pairs = pairsOf(step).map((pair) => ({ ...pair, splits: step.variable("splits") }));
  for (const { output, splits } of pairs) {
    const labels = py`[", ".join(map(java_text, edges)) for edges in zip(${splits}, ${splits}[1:])]`;
    step.note(output, {
      categories: { count: py`len(${splits}) - 1`, labels, holdsOnlyThese: handleInvalid !== "keep" },
    });
  }
  return lines(
    ...pairs.map(({ input, splits }, at) => py`${splits} = ${splitsOf(input, at)}`),
    step.handleMissing(
      handleInvalid,
      pairs.map(({ input }) => input),
    ),
    ...pairs.map(({ input, output, splits }) => py`df[${output}] = bucket(df[${input}], ${splits})`),
  );
}
