import type { Dialect, Split } from "./split-types";

/** How far a broken quoted cell is followed in search of its end. */
const REPAIR_SPAN = 4096;

function escaped(text: string): string {
  return text.replace(/[^\w\s]/g, "\\$&");
}

/**
 * Splits what Papaparse cannot: runs of spaces, spaces around quotation marks, stray or
 * backslashed quotation marks, and mixed line ends. Spaces inside quotation marks are kept.
 */
export function splitLoosely(text: string, { separator, quote }: Dialect, isLast: boolean): Split {
  const gap = separator === " " ? "[ \\t]" : separator === "" ? "(?!)" : escaped(separator);
  const padding = separator === "\t" ? " *" : "[ \\t]*";
  const cellEnd = `(?:${gap}|[\\r\\n]|$)`;
  const nextEnd = new RegExp(cellEnd, "g");
  const leading = new RegExp(padding, "y");
  const closing = new RegExp(separator === " " ? `(?=${cellEnd})` : `${padding}(?=${cellEnd})`, "y");
  const backslashed = new RegExp(`^${quote}((?:\\\\.|[^\\\\${quote}\\r\\n])*)${quote}(?=${cellEnd})`);
  const unescaped = new RegExp(`^${quote}([^\\r\\n]*?)${quote}(?=${cellEnd})`);
  const split: Split = { rows: [], lines: [], lineCount: 0, used: 0, strayLines: [], quirks: new Set() };
  const endOf = (pattern: RegExp, from: number): number => {
    pattern.lastIndex = from;
    return pattern.test(text) ? pattern.lastIndex : -1;
  };

  let at = 0;
  while (at < text.length) {
    const cells: string[] = [];
    let [innerLines, isQuoted, isStray] = [0, false, false];
    for (;;) {
      const start = text.charCodeAt(at) <= 32 ? endOf(leading, at) : at;
      if (start > at && separator !== " ") split.quirks.add("padded-cells");
      at = start;
      if (separator === " " && cells.length > 0 && /^[\r\n]?$/.test(text.charAt(at))) break;
      let cell: string | undefined;
      if (quote && text[at] === quote) {
        let close = text.indexOf(quote, at + 1);
        while (close >= 0 && text[close + 1] === quote) close = text.indexOf(quote, close + 2);
        if (close < 0 && !isLast) return split;
        const end = close < 0 ? -1 : endOf(closing, close + 1);
        if (end >= 0) {
          cell = text.slice(at + 1, close).replaceAll(quote + quote, quote);
          innerLines += cell.match(/\r\n?|\n/g)?.length ?? 0;
          at = end;
        } else {
          const rest = text.slice(at, at + REPAIR_SPAN);
          const slashed = backslashed.exec(rest);
          const loose = slashed ?? unescaped.exec(rest);
          const isRepair =
            loose && (slashed || !new RegExp(`${gap}${quote}`).test(separator === " " ? "" : loose[1]));
          if (isRepair) {
            cell = slashed ? loose[1].replace(/\\(["'\\])/g, "$1") : loose[1];
            at += loose[0].length;
          } else if (close < 0 && separator !== "\t") split.unclosedLine ??= split.lineCount + innerLines;
          if (slashed) split.quirks.add("backslash-quotes");
          else isStray = true;
        }
        isQuoted = true;
      }
      if (cell === undefined) {
        nextEnd.lastIndex = at;
        const end = nextEnd.exec(text)?.index ?? text.length;
        cell = text.slice(at, end).trim();
        if (cell.length < end - at) split.quirks.add("padded-cells");
        at = end;
      }
      cells.push(cell);
      if (at >= text.length || text[at] === "\n" || text[at] === "\r") break;
      at += separator.length;
    }
    at += text.startsWith("\r\n", at) ? 2 : 1;
    if (isStray) split.strayLines.push(split.lineCount);
    if (innerLines > 0) split.quirks.add("multiline-cells");
    split.rows.push(isQuoted || cells.some(Boolean) ? cells : []);
    split.lines.push(split.lineCount);
    split.lineCount += 1 + innerLines;
    split.used = Math.min(at, text.length);
  }
  return split;
}
