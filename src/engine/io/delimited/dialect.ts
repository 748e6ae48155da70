import type { ImportOptions } from "../../notebook/import-options";
import { UserError } from "../../problems";
import { quoted } from "../../wording";
import { commentMark, isRule, kindOf, usualCount } from "../grid/rows";
import { findCuts } from "./aligned";
import { splitRows } from "./split";
import type { Dialect } from "./split-types";

/** In a tie the earlier one wins: a comma is the likeliest to be part of a value. */
const SEPARATORS = ["\t", ";", "|", "::", ",", " "];
const SAMPLE_LINES = 200;

function isValue(cell: string): boolean {
  return kindOf(cell) !== "word";
}

/** From 0 for a separator that makes no table, to about 1.3 for even rows of numbers. */
function scoreOf(text: string, dialect: Dialect): number {
  const { separator } = dialect;
  const split = splitRows(text, dialect, false);
  const filled = split.rows.filter((cells) => cells.length > 0 && !isRule(cells));
  const uncommented = filled.filter((cells) => !commentMark(cells[0]));
  const rows = uncommented.length * 10 > filled.length || uncommented.length > 1 ? uncommented : filled;
  const start = rows.findIndex((cells) => cells.length > 1);
  if (start < 0) return 0;
  const width = usualCount(rows.map((cells) => cells.length).filter((count) => count > 1));
  const table = rows.slice(rows.findIndex((cells) => cells.length === width));
  const evenness = table.filter((cells) => cells.length === width).length / table.length;
  const cells = table.slice(-20).flatMap((row) => row.slice(0, 50));
  const values = cells.filter(isValue).length / cells.length;

  const hasRuns = /\S {2,}\S/.test(text);
  if (separator === " " && !dialect.cuts) {
    const below = table.slice(1, 20).flatMap((row) => row.slice(0, 50));
    const numbers = below.filter((cell) => kindOf(cell) === "number").length / Math.max(1, below.length);
    if (evenness < 0.8 || (!hasRuns && Math.max(numbers, values) < (start > 0 ? 0.7 : 0.25))) return 0;
  }
  // Below a first line that is not split, the separator may just be punctuation in one column of text.
  if (start > 0) {
    const splitShare = table.filter((row) => row.length > 1).length / table.length;
    const isProse = values === 0 && separator === "," && !/,\S/.test(text);
    if (table.length < 2 || splitShare < 0.7 || (evenness < 0.7 && values < 0.3) || isProse) return 0;
  }
  const credit = rows.reduce(
    (sum, row) => sum + (row.length === width ? 1 : row.length > 1 && separator !== " " ? 0.5 : 0),
    0,
  );
  const strays = split.strayLines.length / rows.length;
  return Math.max(0.01, credit / rows.length + 0.3 * values - 0.5 * strays - (separator === " " ? 0.1 : 0));
}

/** A name, and below it values such as 1,5 or "3 May 2020", which only seem to hold separators. */
function isOneColumn(lines: string[]): boolean {
  const [first, ...others] = lines;
  if (others.length === 0 || /[\t;|,]/.test(first)) return false;
  if (others.every((line) => kindOf(line.trim()) === "date")) return true;
  return (
    others.every((line) => isValue(line.trim())) &&
    (!first.trim().includes(" ") || others.some((line) => !line.trim().includes(" ")))
  );
}

/** Apostrophes count as quotation marks only where they wrap whole cells and double ones never do. */
function quoteOf(text: string): string {
  if (text.includes('"')) return '"';
  const wrapped = text.match(/(?<=^|[,;\t|] ?)'[^'\n=+@-](?:[^'\n]|'')*'(?=[,;\t|\r]|$)/gm)?.length ?? 0;
  const opened = text.match(/(?<=^|[,;\t|] ?)'(?![,;\t|\r\n'=+@-])/gm)?.length ?? 0;
  const lineCount = text.trim().split("\n").length;
  return wrapped >= Math.max(2, lineCount - 1, opened * 0.95) ? "'" : '"';
}

/** `sample` is whole lines from the start of the file. `stated` is the separator that the file names itself. */
export function detectDialect(sample: string, options: ImportOptions, stated?: string): Dialect {
  const sampleLines = sample.split(/\r\n?|\n/);
  const chosenLines = sampleLines.slice((options.headerLine ?? 1) - 1);
  // A second table may be shorter than the lines that were skipped above the first.
  const fromHeader = chosenLines.some(Boolean) ? chosenLines : sampleLines;
  // A long block of comments must not use up the sample. Its last line may be the header.
  const allLines = fromHeader.slice(
    Math.max(0, fromHeader.findIndex((line) => line.trim() !== "" && !commentMark(line)) - 1),
  );
  const text = `${allLines.slice(0, SAMPLE_LINES).join("\n")}\n`;
  const lines = allLines.slice(0, SAMPLE_LINES).filter((line) => line.trim() !== "");
  const quote = options.quote ?? quoteOf(text);
  const chosen = options.separator ?? stated;
  if (chosen !== undefined && /["\r\n\ufeff]/.test(chosen)) {
    throw new UserError(
      `${quoted(chosen)} cannot be the separator. Choose another, such as a comma or a tab.`,
    );
  }
  if (chosen !== undefined && chosen !== " ") return { separator: chosen, quote };
  const uncommented = lines.filter((line) => !commentMark(line));
  if (chosen === undefined && isOneColumn(uncommented)) return { separator: "", quote };

  const candidates: Dialect[] = (chosen ? [chosen] : SEPARATORS)
    .filter((separator) => text.includes(separator))
    .map((separator) => ({ separator, quote }));
  const cuts = findCuts(lines);
  if (cuts.length > 0 && !lines.every((line) => /[,;|]/.test(line)))
    candidates.push({ separator: " ", quote, cuts });
  let best: Dialect = { separator: chosen ?? "", quote };
  let bestScore = 0;
  for (const dialect of candidates) {
    const score = scoreOf(text, dialect);
    if (score > bestScore + 1e-9) [best, bestScore] = [dialect, score];
  }
  // A quotation mark that never closes leaves no rows to judge by.
  return bestScore === 0 &&
    quote !== "" &&
    splitRows(text, { separator: ",", quote }, false).rows.length === 0
    ? { ...detectDialect(sample, { ...options, quote: "" }), quote }
    : best;
}
