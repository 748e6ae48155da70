import { shorthandClass } from "./named-classes";
import type { PatternReader } from "./reader";

const { raw } = String;

const NOT_INSIDE_CRLF = raw`(?!(?<=\r)\n)`;

export function lineBreaks(reader: PatternReader): string {
  return reader.has("d") ? raw`\n` : raw`\n\r\x85\u2028\u2029`;
}

/** Java 17 counts the letters and digits of every script, with their accents, though its \w does not. */
function wordBoundary(reader: PatternReader): string {
  const base = raw`[\p{L}\p{Nd}]`;
  const word = reader.has("U") ? shorthandClass("w", reader) : raw`[\p{L}\p{Nd}_]`;
  const before = raw`${word}|${base}\p{Mn}+`;
  const after = raw`${word}|(?=\p{Mn})(?<=${base}\p{Mn}*)`;
  return `(?:(?<=${before})(?!${after})|(?<!${before})(?=${after}))`;
}

/** `anchor` is ^, $, or the letter of \b, \B, \A, \Z or \z. */
export function anchorSource(anchor: string, reader: PatternReader): string {
  if (anchor === "b") return wordBoundary(reader);
  if (anchor === "B") return `(?!${wordBoundary(reader)})`;
  if (anchor === "z") return "$";
  const breaks = lineBreaks(reader);
  const [guard, crlf] = reader.has("d") ? ["", ""] : [NOT_INSIDE_CRLF, raw`\r\n|`];
  if (anchor === "^" && reader.has("m")) return `(?<![^${breaks}])${guard}(?!$)`;
  if (anchor === "$" && reader.has("m")) return `${guard}(?=[${breaks}]|$)`;
  return anchor === "^" || anchor === "A" ? "^" : `${guard}(?=(?:${crlf}[${breaks}])?$)`;
}
