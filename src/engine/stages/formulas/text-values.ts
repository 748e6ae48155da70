import type { TextColumn } from "../../table/column";
import { codeCounts } from "../../table/distinct";

/** A column's texts with their counts, the most common first. Of a long dictionary, only the first `most`. */
export function countedTexts(
  { codes, dictionary }: TextColumn,
  most = 1000,
): { text: string; count: number }[] {
  const counts = codeCounts(codes, dictionary.length);
  const counted: { text: string; count: number }[] = [];
  for (let code = 0; code < dictionary.length && counted.length < most; code++)
    if (counts[code] > 0) counted.push({ text: dictionary.at(code)!, count: counts[code] });
  return counted.sort((a, b) => b.count - a.count);
}

/** Enough of a column's texts to judge a suggestion by. */
export function someTexts(column: TextColumn): string[] {
  return countedTexts(column, 300).map(({ text }) => text);
}

export function shareOf<T>(items: readonly T[], test: (item: T) => unknown): number {
  return items.filter(test).length / Math.max(1, items.length);
}

/** A pattern, in Java's syntax, that matches just this text. */
export function patternFor(text: string): string {
  return text.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}
