import { listOf, quoted } from "../../wording";
import { unguardFormula } from "../cells/formulas";
import type { Reading } from "../reading";
import { extentOf, type GridRow } from "./rows";

/** The row of a deep header that names every column by itself, below any group headings and above any units. */
export function namingRow(header: GridRow[]): GridRow | undefined {
  const width = Math.max(0, ...header.map(({ cells }) => extentOf(cells)));
  return header.find(({ cells }) => new Set(cells.filter(Boolean)).size === width);
}

/** One heading a column, from a header of any depth. A heading with blanks to its right spans them. */
export function headingsOf(rows: GridRow[]): string[] {
  const naming = namingRow(rows);
  const header = naming ? [naming] : rows;
  const width = Math.max(0, ...header.map(({ cells }) => cells.length));
  const parts: string[][] = Array.from({ length: width }, () => []);
  const lastNamed = Math.max(0, ...header.map(({ cells }) => extentOf(cells)));
  header.forEach(({ cells }, depth) => {
    let spanning = "";
    for (let at = 0; at < lastNamed; at++) {
      const cell = (cells[at] ?? "").replace(/\s*[\r\n]+\s*/g, " ").replace(/^\ufeff/, "");
      const hasNameBelow = header.slice(depth + 1).some((row) => row.cells[at]);
      const heading = cell || (hasNameBelow ? spanning : "");
      const isNoUnit = depth > 0 && /^[-–—]+$/.test(heading);
      if (heading && !isNoUnit && parts[at].at(-1) !== heading) parts[at].push(heading);
      spanning = hasNameBelow ? heading : "";
    }
  });

  return parts.map((words) => unguardFormula(words.join(" ")));
}

/** NumPy and gnuplot write the header as a comment, whose mark is no part of a name. */
export function withoutCommentMark(headings: string[], width: number): string[] {
  const [first, ...others] = headings;
  if (/^[#%]$/.test(first) && others.length === width) return others;
  return /^# (?!of\b)/.test(first) ? [first.slice(2), ...others] : headings;
}

/** Names for blank headings and for repeats. A name that the file uses once never changes. */
export function distinctNames(headings: string[]): string[] {
  const taken = new Set(headings);
  const seen = new Set<string>();
  const nextSuffix = new Map<string, number>();
  return headings.map((heading, at) => {
    if (heading !== "" && !seen.has(heading)) {
      seen.add(heading);
      return heading;
    }
    const stem = heading || `column_${at + 1}`;
    let name = stem;
    let suffix = nextSuffix.get(stem) ?? 2;
    while (taken.has(name)) name = `${stem}_${suffix++}`;
    nextSuffix.set(stem, suffix);
    taken.add(name);
    return name;
  });
}

export function noticeRenamed(headings: string[], names: string[], reading: Reading): void {
  const changes = names.flatMap((name, at) => {
    if (name === headings[at]) return [];
    return headings[at]
      ? `a repeated ${quoted(headings[at])} is now ${quoted(name)}`
      : `a column with no name is now ${quoted(name)}`;
  });
  if (changes.length === 0) return;
  reading.quirk("renamed-columns");
  reading.notice("info", `Each column needs a name of its own, so ${listOf(changes)}.`);
}
