import { quoted } from "../wording";

/** How long a user's pattern may take on one batch of texts. */
export const PATTERN_SECONDS = 3;

export function slowPatternMessage(pattern: string, column?: string): string {
  const place = column === undefined ? "" : ` on ${quoted(column)}`;
  return `The pattern ${quoted(pattern)} took too long${place} and was stopped after ${PATTERN_SECONDS} seconds. A repeat inside a repeat, such as (a+)+, may never finish. Simplify the pattern.`;
}
