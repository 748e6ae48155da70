import { looksLikeDate } from "../cells/dates";
import { looksLikeBoolean } from "../cells/infer";
import { spellsMissing } from "../cells/missing";
import { looksLikeNumber } from "../cells/numbers";

/** One row of a text file or a sheet. A blank row has no cells. */
export interface GridRow {
  cells: string[];
  line: number;
}

export type Kind = "number" | "date" | "boolean" | "word" | "gap";

export function kindOf(cell: string): Kind {
  if (cell === "" || spellsMissing(cell)) return "gap";
  if (looksLikeNumber(cell)) return "number";
  if (looksLikeDate(cell)) return "date";
  return looksLikeBoolean(cell) ? "boolean" : "word";
}

/** The most common of some counts, and the larger one in a tie. */
export function usualCount(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

export function commentMark(cell: string | undefined): string | undefined {
  return cell === undefined || spellsMissing(cell) ? undefined : /^(?:#|%|\/\/)/.exec(cell)?.[0];
}

/** A drawn line, as under the header of a Markdown table, or the fence around pasted text. */
export function isRule(cells: string[]): boolean {
  if (cells.length === 1 && /^```\w*$/.test(cells[0])) return true;
  return cells.every((cell) => /^[-=+:| ]*$/.test(cell)) && cells.some((cell) => /---|===|:-|-:/.test(cell));
}

export function extentOf(cells: string[]): number {
  return cells.findLastIndex((cell) => cell !== "") + 1;
}

export function filledCount(cells: string[]): number {
  return cells.filter(Boolean).length;
}
