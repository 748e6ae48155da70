import { UnsuitableColumns, UserError } from "../../problems";
import type { ColumnType } from "../../table/column";
import { quoted } from "../../wording";

export const PLAIN_TYPES: ColumnType[] = ["number", "text", "boolean", "date"];
export const ALL_TYPES: ColumnType[] = [...PLAIN_TYPES, "tokens", "vector"];

export function assertChosenOnce(names: readonly string[]): void {
  const seen = new Set<string>();
  const repeated = names.find((name) => seen.size === seen.add(name).size);
  if (repeated !== undefined) throw new UserError(`${quoted(repeated)} is chosen twice. Remove one.`);
}

export function assertSomeChosen(names: readonly string[]): void {
  if (names.length === 0)
    throw new UnsuitableColumns("No column is chosen. Choose at least one (inputCols).");
  assertChosenOnce(names);
}
