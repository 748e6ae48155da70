import { type Fix, UserError } from "../problems";
import { countOf } from "../wording";

/** The most numbers that one stage may produce: 1 GB of doubles, which a browser tab can still hold. */
const MAX_OUTPUT_VALUES = 2 ** 27;

/** Call before allocating. `what` starts the sentence and `wayOut` is a sentence of its own. */
export function assertFits(valueCount: number, what: string, wayOut: string, fixes?: Fix[]): void {
  if (valueCount <= MAX_OUTPUT_VALUES) return;
  const needed = valueCount < 1e15 ? countOf(valueCount, "number") : "over 10^15 numbers";
  throw new UserError(
    `${what} would hold ${needed}, which is too large: the limit is ${countOf(MAX_OUTPUT_VALUES, "number")}. ${wayOut}`,
    fixes,
  );
}
