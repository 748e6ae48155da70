import { isRule } from "../grid/rows";
import type { Split } from "./split-types";

/**
 * Where the columns of space-aligned text are divided: the character positions that are blank on every
 * line. This keeps "New York" in one cell, and a blank cell in its place.
 */
export function findCuts(lines: string[]): number[] {
  const aligned = lines.filter((line) => /\S {2,}\S/.test(line) && !isRule([line]) && !/^[#%]/.test(line));
  if (
    aligned.length < 2 ||
    aligned.length < lines.length * 0.6 ||
    aligned.some((line) => line.includes("\t"))
  )
    return [];
  const inked = new Uint8Array(Math.max(...aligned.map((line) => line.length)));
  for (const line of aligned) for (let at = 0; at < line.length; at++) if (line[at] !== " ") inked[at] = 1;
  const spans = Array.from(inked.join("").matchAll(/1+/g), ({ 0: ink, index }) => [
    index,
    index + ink.length,
  ]);
  const isFull = ([start, end]: number[]): boolean =>
    aligned.every((line) => line.slice(start, end).trim() !== "");
  return spans.flatMap((span, at) => {
    if (at === 0) return [];
    const gap = span[0] - spans[at - 1][1];
    const followsIndex =
      at === 1 && aligned.slice(1).every((line) => /^ *\d+ *$/.test(line.slice(0, spans[0][1])));
    return gap > 1 || followsIndex || (isFull(span) && isFull(spans[at - 1])) ? [span[0] - gap / 2] : [];
  });
}

/** Each word goes to the column that holds its middle, so a wider value further down stays whole. */
export function splitAligned(text: string, cuts: number[]): Split {
  const lines = text.split(/\r\n?|\n/);
  if (lines.at(-1) === "") lines.pop();
  const rows = lines.map((line) => {
    if (line.trim() === "") return [];
    if (/^[#%] /.test(line) || isRule([line])) return [line.trim()];
    const cells: string[] = Array(cuts.length + 1).fill("");
    let column = 0;
    for (const { 0: word, index } of line.matchAll(/\S+/g)) {
      while (index + word.length / 2 > cuts[column]) column++;
      cells[column] += cells[column] ? ` ${word}` : word;
    }
    return cells;
  });
  return {
    rows,
    lines: [...rows.keys()],
    lineCount: rows.length,
    used: text.length,
    strayLines: [],
    quirks: new Set(["aligned-columns"]),
  };
}
