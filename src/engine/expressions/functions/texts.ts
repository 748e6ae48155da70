import { UserError } from "../../problems";
import { countOf } from "../../wording";
import { editDistance } from "../names";
import type { Evaluation, FunctionEntry, Primitive, Signature, Value, ValueType } from "../tree";
import { once, python, pythonByRow, sql, sqlAsDouble } from "./forms";

const LONGEST_TEXT = 1_000_000;
const HAS_PAIRS = /[\ud800-\udbff]/;

/** Spark counts code points, where JavaScript counts an emoji twice. */
function lengthOf(text: string): number {
  return HAS_PAIRS.test(text) ? Array.from(text).length : text.length;
}

function cut(text: string, start: number, end?: number): string {
  return HAS_PAIRS.test(text) ? Array.from(text).slice(start, end).join("") : text.slice(start, end);
}

export function assertShort(length: number): void {
  if (length > LONGEST_TEXT)
    throw new UserError(
      `The formula would make a text of over ${countOf(LONGEST_TEXT, "character")}. Make a shorter one.`,
    );
}

function substring(text: string, position: number, length = 2 ** 31 - 1): string {
  const start = position > 0 ? position - 1 : position < 0 ? lengthOf(text) + position : 0;
  return cut(text, Math.max(0, start), Math.max(0, start + length));
}

function padding(text: string, length: number, pad: string): string {
  assertShort(length);
  const room = length - lengthOf(text);
  return room > 0 && pad !== "" ? cut(pad.repeat(Math.ceil(room / lengthOf(pad))), 0, room) : "";
}

function locate(part: string, text: string, start: number): number {
  if (start < 1 || part === "") return Number(start >= 1);
  const at = text.indexOf(part, cut(text, 0, start - 1).length);
  return at < 0 ? 0 : lengthOf(text.slice(0, at)) + 1;
}

/** Marks may overlap, as they do in Spark. */
function beforeMark(text: string, mark: string, count: number): string {
  if (mark === "" || count === 0) return "";
  let at = count > 0 ? -1 : text.length;
  for (let found = 0; found < Math.abs(count); found++) {
    at = count > 0 ? text.indexOf(mark, at + 1) : at > 0 ? text.lastIndexOf(mark, at - 1) : -1;
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + mark.length);
}

function titleCase(text: string): string {
  return text.toLowerCase().replaceAll(/(?<=^| )[^ ]/gu, (letter) => {
    const [first, ...rest] = letter.toUpperCase();
    return first + rest.join("").toLowerCase();
  });
}

function strip(text: string, characters: string, fromStart: boolean, fromEnd: boolean): string {
  if (!HAS_PAIRS.test(characters)) {
    let start = 0;
    let end = text.length;
    if (fromStart) while (start < end && characters.includes(text[start])) start++;
    if (fromEnd) while (end > start && characters.includes(text[end - 1])) end--;
    return text.slice(start, end);
  }
  const [letters, unwanted] = [Array.from(text), new Set(characters)];
  const isKept = (letter: string): boolean => !unwanted.has(letter);
  const start = letters.findIndex(isKept);
  return start < 0
    ? ""
    : letters.slice(fromStart ? start : 0, fromEnd ? letters.findLastIndex(isKept) + 1 : undefined).join("");
}

/** Spark has it under the same name, and `pythonName` does the same to plain values. */
function textual(signature: Signature, gives: ValueType, pythonName: string, apply: Evaluation): Primitive {
  return {
    ...signature,
    gives,
    evaluate: () => apply,
    spark: gives === "integer" ? sqlAsDouble(signature.name) : sql(signature.name),
    pandas: pythonByRow(gives, pythonName),
  };
}

function trimming(
  name: string,
  side: "BOTH" | "LEADING" | "TRAILING",
  pythonName: string,
  help: string,
): FunctionEntry[] {
  return [
    { name, help, takes: { text: "text" }, expand: (call, text) => call(`${name} characters`, text, " ") },
    {
      name,
      takes: { characters: "text", text: "text" },
      expand: (call, characters, text) => call(`${name} characters`, text, characters),
    },
    {
      name: `${name} characters`,
      takes: { text: "text", characters: "text" },
      gives: "text",
      evaluate: () => (text: string, characters: string) =>
        strip(text, characters, side !== "TRAILING", side !== "LEADING"),
      spark: ([text, characters], [, fixed]) =>
        fixed === " " ? `${name}(${text})` : `trim(${side} ${characters} FROM ${text})`,
      pandas: pythonByRow("text", pythonName),
    },
  ];
}

const ONE = { text: "text" } as const;
const WITH_PART = { text: "text", part: "text" } as const;
const PADDED = { text: "text", length: "int", "pad?": "text" } as const;

export const TEXTS: FunctionEntry[] = [
  textual(
    {
      name: "length",
      aliases: ["len", "char_length", "character_length"],
      help: "The number of characters.",
      takes: ONE,
    },
    "integer",
    "len",
    lengthOf,
  ),
  textual(
    { name: "lower", aliases: ["lcase"], help: "In lower case.", takes: ONE },
    "text",
    "str.lower",
    (text: string) => text.toLowerCase(),
  ),
  textual(
    { name: "upper", aliases: ["ucase"], help: "In upper case.", takes: ONE },
    "text",
    "str.upper",
    (text: string) => text.toUpperCase(),
  ),
  textual(
    {
      name: "initcap",
      help: "With a capital at the start of each word, and the rest in lower case.",
      takes: ONE,
    },
    "text",
    "sql_title_case",
    titleCase,
  ),
  ...trimming("trim", "BOTH", "str.strip", "Without spaces at either end."),
  ...trimming("ltrim", "LEADING", "str.lstrip", "Without spaces at the start."),
  ...trimming("rtrim", "TRAILING", "str.rstrip", "Without spaces at the end."),
  {
    name: "btrim",
    help: "Without any of these characters at either end.",
    takes: { text: "text", "characters?": "text" },
    expand: (call, text, characters) => call("trim", characters ?? " ", text),
  },
  textual(
    {
      name: "substring",
      aliases: ["substr"],
      help: "The characters from a position, counted from 1. A negative position counts from the end.",
      takes: { text: "text", position: "int", "length?": "int" },
    },
    "text",
    "sql_substring",
    substring,
  ),
  {
    name: "left",
    help: "The first characters.",
    takes: { text: "text", count: "int" },
    expand: (call, text, count) => call("substring", text, 1, count),
  },
  {
    name: "right",
    help: "The last characters.",
    takes: { text: "text", count: "int" },
    expand: (call, text, count) => call("substring", text, call("negative", count), count),
  },
  textual(
    {
      name: "concat",
      help: "The texts joined together, or missing if any is. The same as a || b. A number joins as string(x) writes it.",
      takes: { "...texts": "text" },
    },
    "text",
    "sql_concat",
    (...texts: string[]) => texts.join(""),
  ),
  {
    name: "concat_ws",
    help: "The texts joined with a separator. Missing ones are skipped.",
    takes: { separator: "text", "...texts": "text" },
    gives: "text",
    seesMissing: true,
    evaluate:
      () =>
      (separator: string | null, ...texts: Value[]) =>
        separator === null ? null : texts.filter((text) => text !== null).join(separator),
    spark: sql("concat_ws"),
    pandas: python("sql_join"),
  },
  textual(
    {
      name: "replace",
      help: "With every occurrence of a part replaced, or removed.",
      takes: { ...WITH_PART, "replacement?": "text" },
    },
    "text",
    "sql_replace",
    (text: string, part: string, replacement = "") => {
      const pieces = part === "" ? [text] : text.split(part);
      assertShort((pieces.length - 1) * (replacement.length - part.length));
      return pieces.join(replacement);
    },
  ),
  textual(
    {
      name: "translate",
      help: "Swaps each character of from for the one at the same place in to, or removes it.",
      takes: { text: "text", from: "text", to: "text" },
    },
    "text",
    "sql_translate",
    (text: string, from: string, to: string) => {
      const [before, after] = [Array.from(from), Array.from(to)];
      return Array.from(text, (letter) =>
        before.includes(letter) ? (after[before.indexOf(letter)] ?? "") : letter,
      ).join("");
    },
  ),
  textual(
    { name: "contains", help: "True if the text has this part. Case matters.", takes: WITH_PART },
    "boolean",
    "operator.contains",
    (text: string, part: string) => text.includes(part),
  ),
  textual(
    { name: "startswith", help: "True if the text starts with this part.", takes: WITH_PART },
    "boolean",
    "str.startswith",
    (text: string, part: string) => text.startsWith(part),
  ),
  textual(
    { name: "endswith", help: "True if the text ends with this part.", takes: WITH_PART },
    "boolean",
    "str.endswith",
    (text: string, part: string) => text.endsWith(part),
  ),
  {
    name: "instr",
    help: "Where a part first occurs, counted from 1, or 0 if it does not.",
    takes: WITH_PART,
    expand: (call, text, part) => call("locate", part, text),
  },
  {
    ...textual(
      {
        name: "locate",
        aliases: ["position"],
        help: "Like instr, with the part first, looking from a position.",
        takes: { part: "text", text: "text", "start?": "int" },
      },
      "integer",
      "sql_locate",
      (part: string, text: string, start = 1) => locate(part, text, start),
    ),
    // Spark gives 0 for a missing start, and for a start below 1 whatever the texts are.
    spark: (args) =>
      args.length < 3
        ? `double(locate(${args.join(", ")}))`
        : once(
            args,
            ([part, text, start]) =>
              `CASE WHEN ${start} IS NOT NULL THEN double(locate(${part}, ${text}, ${start})) END`,
          ),
  },
  {
    ...textual(
      {
        name: "split_part",
        help: "One piece between separators, counted from 1, or from the end if negative. Empty if there is none.",
        takes: { text: "text", separator: "text", piece: "int" },
      },
      "text",
      "sql_split_part",
      (text: string, separator: string, piece: number) =>
        piece === 0
          ? null
          : ((separator === "" ? [text] : text.split(separator)).at(piece > 0 ? piece - 1 : piece) ?? ""),
    ),
    spark: ([text, separator, piece], [, , fixed]) =>
      `split_part(${text}, ${separator}, ${fixed ? piece : `nullif(${piece}, 0)`})`,
  },
  textual(
    {
      name: "substring_index",
      help: "All before the given occurrence of a mark. With a negative count, all after it, counting from the end.",
      takes: { text: "text", mark: "text", count: "int" },
    },
    "text",
    "sql_before_mark",
    beforeMark,
  ),
  textual(
    { name: "lpad", help: "Filled on the left, or cut, to a length.", takes: PADDED },
    "text",
    "sql_pad_left",
    (text: string, length: number, pad = " ") =>
      padding(text, length, pad) + cut(text, 0, Math.max(0, length)),
  ),
  textual(
    { name: "rpad", help: "Filled on the right, or cut, to a length.", takes: PADDED },
    "text",
    "sql_pad_right",
    (text: string, length: number, pad = " ") =>
      cut(text, 0, Math.max(0, length)) + padding(text, length, pad),
  ),
  textual(
    { name: "repeat", help: "The text several times over.", takes: { text: "text", count: "int" } },
    "text",
    "sql_repeat",
    (text: string, count: number) => {
      assertShort(text.length * count);
      return text.repeat(Math.max(0, count));
    },
  ),
  {
    name: "overlay",
    help: "With a part written over the text from a position, in place of as many characters or of a given number.",
    takes: { ...WITH_PART, position: "int", "length?": "int" },
    expand: (call, text, part, position, length) =>
      call(
        "concat",
        call("left", text, call("-", position, 1)),
        part,
        call("substring", text, call("+", position, length ?? call("length", part))),
      ),
  },
  {
    name: "space",
    help: "Some spaces.",
    takes: { count: "int" },
    expand: (call, count) => call("repeat", " ", count),
  },
  textual({ name: "reverse", help: "Backwards.", takes: ONE }, "text", "sql_reverse", (text: string) =>
    Array.from(text).reverse().join(""),
  ),
  textual(
    { name: "ascii", help: "The number of the first character.", takes: ONE },
    "integer",
    "sql_ascii",
    (text: string) => text.codePointAt(0) ?? 0,
  ),
  textual(
    {
      name: "chr",
      aliases: ["char"],
      help: "The character with this number, from 0 to 255.",
      takes: { n: "int" },
    },
    "text",
    "sql_character",
    (n: number) => (n < 0 ? "" : String.fromCharCode(n % 256)),
  ),
  textual(
    {
      name: "levenshtein",
      help: "How many characters must change to turn one text into the other.",
      takes: { a: "text", b: "text" },
    },
    "integer",
    "sql_edit_distance",
    (a: string, b: string) => {
      if (a.length * b.length > 1e7)
        throw new UserError("These texts are too long for levenshtein. Compare their starts, with left(…).");
      return editDistance(a, b);
    },
  ),
];
