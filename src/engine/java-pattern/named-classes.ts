import type { PatternReader } from "./reader";

const { raw } = String;

const UNICODE_GRAPH = raw`[^\p{White_Space}\p{Cc}\p{Cs}\p{Cn}]`;
const CASED = raw`[\p{Lowercase}\p{Uppercase}\p{Lt}]`;

/** Each class as it is by default, and under the flag (?U). */
const POSIX = new Map<string, [ascii: string, unicode: string]>([
  ["Lower", ["[a-z]", raw`[\p{Lowercase}]`]],
  ["Upper", ["[A-Z]", raw`[\p{Uppercase}]`]],
  ["ASCII", [raw`[\x00-\x7f]`, raw`[\x00-\x7f]`]],
  ["Alpha", ["[a-zA-Z]", raw`[\p{Alphabetic}]`]],
  ["Digit", ["[0-9]", raw`[\p{Nd}]`]],
  ["Alnum", ["[a-zA-Z0-9]", raw`[\p{Alphabetic}\p{Nd}]`]],
  ["Punct", [raw`[\x21-\x2f\x3a-\x40\x5b-\x60\x7b-\x7e]`, raw`[\p{P}]`]],
  ["Graph", [raw`[\x21-\x7e]`, UNICODE_GRAPH]],
  ["Print", [raw`[\x20-\x7e]`, raw`[^\p{Zl}\p{Zp}\p{Cc}\p{Cs}\p{Cn}]`]],
  ["Blank", [raw`[\x20\t]`, raw`[\p{Zs}\t]`]],
  ["Cntrl", [raw`[\x00-\x1f\x7f]`, raw`[\p{Cc}]`]],
  ["XDigit", ["[0-9a-fA-F]", raw`[\p{Nd}\p{Hex_Digit}]`]],
  ["Space", [raw`[\x20\t-\r]`, raw`[\p{White_Space}]`]],
]);

const WORD: [string, string] = ["[a-zA-Z0-9_]", raw`[\p{Alphabetic}\p{M}\p{Nd}\p{Pc}\p{Join_Control}]`];
const HORIZONTAL_SPACE = raw`[\x20\t\xa0\u1680\u180e\u2000-\u200a\u202f\u205f\u3000]`;
export const VERTICAL_SPACE = raw`[\n-\r\x85\u2028\u2029]`;

const SHORTHANDS: Record<string, [string, string]> = {
  d: POSIX.get("Digit")!,
  s: POSIX.get("Space")!,
  w: WORD,
  h: [HORIZONTAL_SPACE, HORIZONTAL_SPACE],
  v: [VERTICAL_SPACE, VERTICAL_SPACE],
};

/** What may follow `Is`, in any case, and JavaScript's name for it. */
const PROPERTIES = new Map([
  ["alphabetic", "Alphabetic"],
  ["letter", "L"],
  ["digit", "Nd"],
  ["punctuation", "P"],
  ["control", "Cc"],
  ["ideographic", "Ideographic"],
  ["lowercase", "Lowercase"],
  ["uppercase", "Uppercase"],
  ["titlecase", "Lt"],
  ["whitespace", "White_Space"],
  ["white_space", "White_Space"],
]);

/** `letter` is d, s, w, h or v. */
export function shorthandClass(letter: string, reader: PatternReader): string {
  return SHORTHANDS[letter][Number(reader.has("U"))];
}

function unicodeProperty(name: string): string | undefined {
  const category = /^(?:Is|gc=|general_category=)?([LMNPSZC][a-z]?)$/.exec(name);
  if (category) return category[1];
  const [, prefix, rest] = /^(Is|sc=|script=)(\w+)$/.exec(name) ?? [];
  if (!rest) return undefined;
  const lower = rest.toLowerCase();
  const script = lower.replace(/(?<=^|_)./g, (first) => first.toUpperCase());
  return (prefix === "Is" && PROPERTIES.get(lower)) || `Script=${script}`;
}

/** The class that Java means by `\p{name}`. */
export function namedClass(name: string, reader: PatternReader): string {
  const ignoresCase = reader.has("i");
  const posix = POSIX.get(ignoresCase && /^(Lower|Upper)$/.test(name) ? "Alpha" : name);
  if (posix) return posix[Number(reader.has("U"))];
  const property = unicodeProperty(name);
  if (ignoresCase && /^(Lowercase|Uppercase)$/.test(property ?? "")) return CASED;
  if (ignoresCase && /^L[ult]$/.test(property ?? "")) return raw`[\p{LC}]`;
  try {
    return new RegExp(`[\\p{${property}}]`, "u").source;
  } catch {
    return reader.unsupported(`the class \\p{${name}}`);
  }
}
