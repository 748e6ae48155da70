import type { RawParams } from "../../problems";
import type { TextColumn, TokensColumn } from "../../table/column";
import { getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";
import { columnPairs, type SingleForm, suggestSingle } from "../core/column-forms";
import { assertNoneMissing } from "../core/invalid";
import { compareJavaText } from "../core/java-text";
import { newestColumn, candidateColumns } from "../core/suggestions";

const ROWS_PER_CHECKPOINT = 1024;

export function outputName(params: SingleForm, suffix: string): string {
  return columnPairs(params, suffix)[0].output;
}

/** Spark's text stages all stop at a missing row. */
export function completeTokens(table: Table, name: string): TokensColumn {
  const column = getColumn(table, name, "tokens");
  assertNoneMissing(table, column);
  return column;
}

export function rowCodes({ codes, offsets }: TokensColumn, row: number): Int32Array {
  return codes.subarray(offsets[row], offsets[row + 1]);
}

/** How often each entry of the dictionary occurs. */
export function tokenCounts({ codes, dictionary }: TokensColumn): Uint32Array {
  const counts = new Uint32Array(dictionary.length);
  for (let at = 0; at < codes.length; at++) counts[codes[at]]++;
  return counts;
}

/** The most frequent first, and ties by UTF-16 code unit, as Java sorts text. */
export function rankCodes(codes: number[], counts: Uint32Array, dictionary: readonly string[]): number[] {
  return codes.sort((a, b) => counts[b] - counts[a] || compareJavaText(dictionary[a], dictionary[b]));
}

/** For each entry of the dictionary, its position among `words`, or −1. */
export function positionsIn(words: readonly string[], { dictionary }: TokensColumn): Int32Array {
  const positions = new Map(words.map((word, at) => [word, at]));
  return Int32Array.from(dictionary, (token) => positions.get(token) ?? -1);
}

export function firstRepeated(words: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return words.find((word) => seen.size === seen.add(word).size);
}

/** A token as a label, where an empty or blank one would show nothing. */
export function tokenLabel(token: string): string {
  return token === "" ? "(empty)" : token.trim() === "" ? token.replace(/\s/g, "␣") : token;
}

export async function eachRow(rowCount: number, task: Task, visit: (row: number) => void): Promise<void> {
  for (let row = 0; row < rowCount; row++) {
    if (row % ROWS_PER_CHECKPOINT === 0) await task.checkpoint(row / rowCount);
    visit(row);
  }
}

/** Java's `split`: empty pieces at the end go, unless nothing was cut. */
export function withoutTrailingEmpty(pieces: string[]): string[] {
  if (pieces.length > 1) while (pieces.at(-1) === "") pieces.pop();
  return pieces;
}

/** The text column that reads most like sentences. */
export function proseColumn(table: Table): TextColumn | undefined {
  const wordiness = ({ dictionary }: TextColumn): number => {
    const some = dictionary.slice(0, 200);
    const score = some.reduce((sum, text) => sum + text.split(" ", 50).length + text.length / 100, 0);
    return score / (some.length + 1);
  };
  return candidateColumns(table, "text").sort((a, b) => wordiness(b) - wordiness(a))[0];
}

export function suggestTokens(table: Table, output: string, more: RawParams = {}): RawParams | undefined {
  const columns = suggestSingle(table, newestColumn(table, "tokens"), output);
  return columns && { ...columns, ...more };
}
