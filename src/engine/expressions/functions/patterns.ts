import { py } from "../../export/python/template";
import { translatePattern } from "../../java-pattern/translate";
import { UserError } from "../../problems";
import { countOf } from "../../wording";
import { BadCall } from "../mistake";
import type { FunctionEntry, Primitive, Value } from "../tree";
import { pythonByRow, sql } from "./forms";
import { assertShort } from "./texts";

function compile(pattern: Value): { regex: RegExp; groupCount: number } {
  try {
    const { regex } = translatePattern(pattern as string);
    const groups = Object.keys(new RegExp(`${regex.source}|`, "u").exec("")!.groups ?? {});
    return { regex, groupCount: groups.filter((name) => name.startsWith("g")).length };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    throw new BadCall(`${error.message} Between quotes, a backslash is written twice, as in '\\\\d'.`, 1);
  }
}

function firstMatch(regex: RegExp, text: string): RegExpExecArray | null {
  regex.lastIndex = 0;
  return regex.exec(text);
}

function groupOf(match: RegExpExecArray, group: number): string {
  return group === 0 ? match[0] : (match.groups![`g${group}`] ?? "");
}

/** Texts, and the numbers of groups. See `Matcher.appendReplacement` in the Java SE API specification. */
function replacementParts([, pattern, replacement]: Value[]): (string | number)[] {
  const { groupCount } = compile(pattern);
  return [...(replacement as string).matchAll(/\\([^]?)|\$(\d*)|[^\\$]+/g)].flatMap(
    ([whole, escaped, digits]) => {
      if (digits === undefined && escaped !== "") return [escaped ?? whole];
      if (!digits || Number(digits[0]) > groupCount)
        throw new BadCall(
          `In a replacement, $1 is the first group, and the pattern has ${countOf(groupCount, "group")}. For the signs themselves, write '\\\\$' and '\\\\\\\\'.`,
          2,
        );
      let length = 1;
      while (length < digits.length && Number(digits.slice(0, length + 1)) <= groupCount) length++;
      return [Number(digits.slice(0, length)), digits.slice(length)].filter((part) => part !== "");
    },
  );
}

/** A source that JavaScript and Python read alike, given that a dot matches line breaks. */
function likeSource(pattern: string): string {
  return pattern.replaceAll(/\\([^]?)|%+|[^]/gu, (sign, escaped?: string) => {
    if (escaped !== undefined && !/[%_\\]/.test(escaped))
      throw new BadCall("In LIKE, a backslash can only come before %, _ or another backslash.", 1);
    if (sign[0] === "%") return ".*";
    return sign === "_" ? "." : (escaped ?? sign).replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
  });
}

/** As Java splits with a negative limit: empty pieces at the end stay. */
function piecesOf(regex: RegExp, text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (const { 0: gap, index } of text.matchAll(regex)) {
    if (index === 0 && gap === "") continue;
    pieces.push(text.slice(start, index));
    start = index + gap.length;
  }
  return [...pieces, text.slice(start)];
}

function splitter(pattern: Value): RegExp {
  if (pattern === "")
    throw new BadCall(
      "The pattern of split is empty. For one character, use substring(text, position, 1).",
      1,
    );
  return compile(pattern).regex;
}

const SEARCH = { takes: { text: "text", pattern: "pattern" }, canRunLong: true } as const;

function splitPiece(
  name: string,
  pick: (pieces: string[], at: number) => string | undefined,
  spark: Primitive["spark"],
  pythonName: string,
): Primitive {
  return {
    name,
    ...SEARCH,
    takes: { ...SEARCH.takes, position: "int" },
    gives: "text",
    evaluate([, pattern]) {
      const regex = splitter(pattern);
      return (text: string, _pattern: string, at: number) => pick(piecesOf(regex, text), at);
    },
    spark,
    pandas: pythonByRow("text", pythonName),
  };
}

export const PATTERNS: FunctionEntry[] = [
  {
    name: "like",
    help: "True if the whole text fits, where % is any characters and _ is one. The same as text LIKE pattern.",
    takes: { text: "text", pattern: "fixedText" },
    gives: "boolean",
    canRunLong: true,
    evaluate([, pattern]) {
      const regex = new RegExp(`^${likeSource(pattern as string)}$`, "su");
      return (text: string) => regex.test(text);
    },
    spark: sql("like"),
    pandas: ([text], [, pattern]) =>
      pythonByRow("boolean", "sql_like")([text, likeSource(pattern as string)]),
  },
  {
    name: "ilike",
    help: "Like like, but case does not matter.",
    takes: { text: "text", pattern: "fixedText" },
    expand: (call, text, pattern) =>
      call(
        "like",
        call("lower", text),
        pattern.kind === "literal" ? String(pattern.value).toLowerCase() : pattern,
      ),
  },
  {
    name: "rlike",
    aliases: ["regexp", "regexp_like"],
    help: "True if a regular expression matches anywhere in the text.",
    ...SEARCH,
    gives: "boolean",
    evaluate([, pattern]) {
      const { regex } = compile(pattern);
      return (text: string) => firstMatch(regex, text) !== null;
    },
    spark: sql("rlike"),
    pandas: pythonByRow("boolean", "sql_has_match"),
  },
  {
    name: "regexp_extract",
    help: "A group in brackets of the first match: group 1 unless given, and 0 for all of it. Empty if nothing matches.",
    ...SEARCH,
    takes: { ...SEARCH.takes, "group?": "int" },
    gives: "text",
    evaluate([, pattern, group = 1]) {
      const { regex, groupCount } = compile(pattern);
      if (typeof group !== "number" || group < 0 || group > groupCount)
        throw new BadCall(
          `The pattern has ${countOf(groupCount, "group")} in brackets. Write out the number of one, or 0 for the whole match.`,
          2,
        );
      return (text: string) => {
        const match = firstMatch(regex, text);
        return match ? groupOf(match, group) : "";
      };
    },
    spark: sql("regexp_extract"),
    pandas: pythonByRow("text", "sql_extract"),
  },
  {
    name: "regexp_substr",
    help: "The first match, or missing if there is none.",
    takes: SEARCH.takes,
    expand: (call, text, pattern) => call("nullif", call("regexp_extract", text, pattern, 0), ""),
  },
  {
    name: "regexp_replace",
    help: "With every match replaced. In the replacement, $1 is the first group.",
    ...SEARCH,
    takes: { ...SEARCH.takes, replacement: "fixedText" },
    gives: "text",
    evaluate(fixed) {
      const [{ regex }, parts] = [compile(fixed[1]), replacementParts(fixed)];
      return (text: string) => {
        let [result, end] = ["", 0];
        for (const match of text.matchAll(regex)) {
          result += text.slice(end, match.index);
          for (const part of parts) result += typeof part === "number" ? groupOf(match, part) : part;
          end = match.index + match[0].length;
          assertShort(result.length - end);
        }
        return result + text.slice(end);
      };
    },
    spark: sql("regexp_replace"),
    pandas: ([text, pattern], fixed) =>
      pythonByRow("text", "sql_substitute")([text, pattern, py`${replacementParts(fixed)}`]),
  },
  {
    name: "regexp_count",
    help: "How many times a regular expression matches.",
    ...SEARCH,
    gives: "integer",
    evaluate([, pattern]) {
      const { regex } = compile(pattern);
      return (text: string) => text.match(regex)?.length ?? 0;
    },
    spark: (args) => `double(regexp_count(${args.join(", ")}))`,
    pandas: pythonByRow("number", "sql_count_matches"),
  },
  {
    name: "split",
    help: "Cuts at each match. Pick a piece with split(…)[0] or element_at(split(…), -1), or count them with size(split(…)).",
    takes: SEARCH.takes,
    expand() {
      throw new BadCall(
        "split makes a list. Pick one piece, as in split(text, ',')[0], or count them with size(…).",
      );
    },
  },
  splitPiece(
    "split item",
    (pieces, at) => pieces[at],
    ([text, pattern, at]) => `get(split(${text}, ${pattern}), ${at})`,
    "sql_split_item",
  ),
  splitPiece(
    "split element",
    (pieces, at) => (at === 0 ? undefined : pieces.at(at > 0 ? at - 1 : at)),
    ([text, pattern, at]) => `try_element_at(split(${text}, ${pattern}), nullif(${at}, 0))`,
    "sql_split_element",
  ),
  {
    name: "split size",
    ...SEARCH,
    gives: "integer",
    evaluate([, pattern]) {
      const regex = splitter(pattern);
      return (text: string) => piecesOf(regex, text).length;
    },
    spark: ([text, pattern]) => `double(array_size(split(${text}, ${pattern})))`,
    pandas: pythonByRow("number", "sql_split_size"),
  },
];
