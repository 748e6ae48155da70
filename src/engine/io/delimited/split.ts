import Papa from "papaparse";
import { splitAligned } from "./aligned";
import { splitLoosely } from "./loose-split";
import type { Dialect, Split } from "./split-types";

function isPadded(cell: string): boolean {
  const [first, last] = [cell.charCodeAt(0), cell.charCodeAt(cell.length - 1)];
  return !(first > 32 && first < 160 && last > 32 && last < 160) && cell.trim().length < cell.length;
}

function parse(
  text: string,
  { separator, quote }: Dialect,
  hasQuotes: boolean,
): { rows: string[][]; errors: Papa.ParseError[] } {
  const chunks: Papa.ParseResult<string[]>[] = [];
  const config = {
    delimiter: separator,
    newline: "\n" as const,
    quoteChar: quote || '"',
    fastMode: !hasQuotes,
    chunk: (chunk: Papa.ParseResult<string[]>) => chunks.push(chunk),
  };
  Papa.parse(text, config);
  // Papaparse's objects outlive the call. Rows left in its array would too, which doubles the time of parsing.
  const [{ data, errors }] = chunks;
  const rows = data.slice();
  data.length = 0;
  return { rows, errors };
}

/** Gives nothing where the result would depend on which cells were quoted, which Papaparse does not tell. */
function splitStrictly(text: string, { separator, quote }: Dialect): Split | undefined {
  const hasQuotes = quote !== "" && text.includes(quote);
  // Papaparse would take a byte-order mark off unseen.
  if (text.startsWith("\ufeff")) return undefined;
  const { rows, errors } = parse(text, { separator, quote }, hasQuotes);
  if (errors.some(({ code }) => code !== "MissingQuotes")) return undefined;
  // The last row is either the empty text after the last line end, or one whose quotation mark is still open.
  rows.pop();
  const split: Split = {
    rows,
    lines: [],
    lineCount: 0,
    used: text.length,
    strayLines: [],
    quirks: new Set(),
  };
  for (let row = 0; row < rows.length; row++) {
    const cells = rows[row];
    const last = cells.length - 1;
    if (cells[last].endsWith("\r")) cells[last] = cells[last].slice(0, -1);
    split.lines.push(split.lineCount++);
    let isBlank = true;
    for (let at = 0; at <= last; at++) {
      if (cells[at] !== "" && isPadded(cells[at])) {
        if (hasQuotes) return undefined;
        cells[at] = cells[at].trim();
        split.quirks.add("padded-cells");
      }
      const cell = cells[at];
      if (cell !== "") isBlank = false;
      if (!hasQuotes) continue;
      for (let end = cell.indexOf("\n"); end >= 0; end = cell.indexOf("\n", end + 1)) split.lineCount++;
    }
    if (isBlank && hasQuotes) return undefined;
    if (isBlank) rows[row] = [];
  }
  if (errors.length > 0) {
    split.used = 0;
    for (let line = 0; line < split.lineCount; line++) split.used = text.indexOf("\n", split.used) + 1;
  }
  if (split.lineCount > rows.length) split.quirks.add("multiline-cells");
  return split;
}

/** `text` ends at a line end, unless it is the last of the file. */
export function splitRows(text: string, dialect: Dialect, isLast: boolean): Split {
  if (dialect.cuts) return splitAligned(text, dialect.cuts);
  const isRegular = dialect.separator.trim() !== "" || dialect.separator === "\t";
  if (isRegular && !/\r(?!\n)/.test(text)) {
    const ended = text.endsWith("\n") ? text : `${text}\n`;
    const split = splitStrictly(ended, dialect);
    if (split && (!isLast || split.used === ended.length)) return split;
  }
  return splitLoosely(text, dialect, isLast);
}
