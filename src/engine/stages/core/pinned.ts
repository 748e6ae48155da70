import { type Fix, UserError } from "../../problems";
import { countOf } from "../../wording";

export const FIT_AGAIN: Fix = { label: "Fit again", unpin: true };

/** For pinned values that cannot be used. `fault` ends the sentence "The fitted labels …". */
export function unusablePin(name: string, fault: string): UserError {
  return new UserError(`The fitted ${name} ${fault}. Correct it, or fit again.`, [FIT_AGAIN]);
}

export function assertPinnedPerColumn(name: string, list: readonly unknown[], columnCount: number): void {
  if (list.length === columnCount) return;
  throw unusablePin(
    name,
    `has ${countOf(list.length, "entry", "entries")} for ${countOf(columnCount, "column")}`,
  );
}
