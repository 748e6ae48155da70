import { namedClass, shorthandClass } from "./named-classes";
import type { PatternReader } from "./reader";

// Every string here is JavaScript pattern source that matches exactly one character.

const CONTROLS: Record<string, number> = { t: 9, n: 10, f: 12, r: 13, a: 7, e: 27 };
const CASE_SHIFTS = [
  [65, 90, 32],
  [97, 122, -32],
];

function complement(set: string): string {
  if (!set.startsWith("[")) return `(?:(?!${set})[^])`;
  return set.startsWith("[^") ? `[${set.slice(2)}` : `[^${set.slice(1)}`;
}

function union(sets: string[]): string {
  const isPlain = (set: string): boolean => /^\[[^^]/.test(set);
  const plain = sets.filter(isPlain).map((set) => set.slice(1, -1));
  const parts = [
    ...(plain.length > 0 ? [`[${plain.join("")}]`] : []),
    ...sets.filter((set) => !isPlain(set)),
  ];
  // The look-ahead keeps overlapping parts from being tried one after another.
  return parts.length === 1 ? parts[0] : `(?:(?=${parts.join("|")})[^])`;
}

/** Java's (?i) folds only a to z, where JavaScript's flag folds every script. */
function range(low: number, high: number, reader: PatternReader): string {
  if (low > high) reader.invalid("a range runs backwards");
  if ([low, high].some((code) => code >= 0xd800 && code <= 0xdfff)) reader.unsupported("half of a character");
  const spans = [[low, high]];
  for (const [first, last, shift] of reader.has("i") ? CASE_SHIFTS : []) {
    const [from, to] = [Math.max(low, first), Math.min(high, last)];
    if (from <= to) spans.push([from + shift, to + shift]);
  }
  return `[${spans.map((span) => span.map((code) => `\\u{${code.toString(16)}}`).join("-")).join("")}]`;
}

/** After a backslash: one character's code, or a class. */
function readEscape(reader: PatternReader): number | string {
  const pair = reader.take(/u([dD][89abAB][\da-fA-F]{2})\\u([dD][c-fC-F][\da-fA-F]{2})/y);
  if (pair) return String.fromCharCode(parseInt(pair[1], 16), parseInt(pair[2], 16)).codePointAt(0)!;
  const hex = reader.take(/x([\da-fA-F]{2})|x\{([\da-fA-F]+)\}|u([\da-fA-F]{4})/y);
  if (hex) {
    const code = parseInt(hex[1] ?? hex[2] ?? hex[3], 16);
    return code <= 0x10ffff ? code : reader.invalid(`\\${hex[0]} is no character`);
  }
  const octal = reader.take(/0([0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return parseInt(octal[1], 8);
  const control = reader.take(/c([^])/y);
  if (control) return control[1].charCodeAt(0) ^ 64;
  const named = reader.take(/([pP])(?:\{([^}]*)\}|([A-Z]))/y);
  if (named) {
    const set = namedClass(named[2] ?? named[3], reader);
    return named[1] === "P" ? complement(set) : set;
  }
  const letter = reader.next("it ends in a backslash");
  if ("dswhv".includes(letter)) return shorthandClass(letter, reader);
  if ("DSWHV".includes(letter)) return complement(shorthandClass(letter.toLowerCase(), reader));
  if ("GXN".includes(letter)) reader.unsupported(`\\${letter}`);
  if (!/[a-zA-Z\d]/.test(letter)) return letter.codePointAt(0)!;
  return CONTROLS[letter] ?? reader.invalid(`\\${letter} means nothing here`);
}

function readSingle(reader: PatternReader): number | string {
  return reader.take(/\\/y) ? readEscape(reader) : reader.next("a [ is never closed").codePointAt(0)!;
}

function readMember(reader: PatternReader): string {
  if (reader.take(/\[/y)) return readBrackets(reader);
  const low = readSingle(reader);
  if (typeof low === "string") return low;
  if (!reader.take(/-(?![[\]])/y)) return range(low, low, reader);
  const high = readSingle(reader);
  return typeof high === "string" ? reader.invalid("a range ends in a class") : range(low, high, reader);
}

function readBrackets(reader: PatternReader): string {
  const isNegated = reader.take(/\^/y);
  const operands: string[][] = [[]];
  // A ] that comes first is an ordinary character.
  do {
    if (reader.has("x") && reader.sees(/-?[ \t-\r#]|[^\\\]]-[ \t-\r#]/y))
      reader.unsupported("a space or # inside [ ] under (?x)");
    if (reader.take(/&&/y)) operands.push([]);
    else operands.at(-1)!.push(readMember(reader));
  } while (!reader.take(/\]/y));
  if (operands.some((members) => members.length === 0)) reader.unsupported("&& with nothing on one side");
  const set = operands.map(union).reduce((left, right) => `(?:(?=${left})${right})`);
  return isNegated ? complement(set) : set;
}

/** A literal, an escape or a class in brackets. */
export function readCharacter(reader: PatternReader): string {
  if (reader.take(/\[/y)) return readBrackets(reader);
  const single = readSingle(reader);
  return typeof single === "string" ? single : range(single, single, reader);
}
