import type { SyntaxNode } from "@lezer/common";
import { countOf, quoted } from "../wording";
import { reservedWord } from "./grammar/keywords";
import { parser } from "./grammar/sql";
import { Mistake } from "./mistake";
import { writtenName } from "./names";

export const MOST_CHARACTERS = 4000;

const TEXT_OR_COMMENT = /'(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|`[^`]*`|--.*|\/\*[^]*?\*\//g;

/** Signs from other languages, with Spark's spelling where one sign does the same. */
const FOREIGN_SIGNS: [RegExp, string, string?][] = [
  [/^(\^|\*\*)/, "For a power, write pow(x, 2)."],
  [/^&&?/, "Write AND.", " AND "],
  [/^\|/, "Write OR.", " OR "],
  [/^×/, "Write * to multiply.", "*"],
  [/^÷/, "Write / to divide.", "/"],
  [/^[−–]/, "Write a plain minus sign.", "-"],
  [/^[“”‘’]/, "Write text between straight quotes, such as 'yes'.", "'"],
  [/^[.[$]/, "Write a name that has spaces or signs between backticks, such as `Sepal.Length`."],
];

const OTHER_CLAUSES: [RegExp, string][] = [
  [/\b(group\s+by|having)\b/i, "Use the GroupBy stage."],
  [/\b(order|sort)\s+by\b/i, "Use the Sort stage."],
  [/\b(limit|tablesample)\b/i, "Use the Sample stage, or a WHERE condition."],
  [/\bjoin\b/i, "Use the Join stage."],
  [/(?<=select\s+)distinct\b/i, "Use the DropDuplicates stage."],
  [/\bover(?=\s*\()/i, "Use the Window stage."],
  [/\b(un)?pivot\b/i, "Use the Pivot or Unpivot stage."],
  [/\bcount(?=\s*\()/i, "Use the GroupBy stage."],
  [
    /\b(union|intersect|lateral|(?<=\(\s*)select|(?<=^\s*)(with|insert|update|delete|drop|create))\b/i,
    "Use one stage for each step.",
  ],
];

const STATEMENT_FORM = "SELECT … FROM __THIS__, with an optional WHERE";

function unfinished(source: string, isStatement: boolean): string {
  const bare = source.replaceAll(TEXT_OR_COMMENT, " ");
  const count = (pattern: RegExp): number => bare.match(pattern)?.length ?? 0;
  if (count(/\(/g) > count(/\)/g)) return "A bracket is never closed. Finish what is in it, and add ).";
  if (count(/\bcase\b/gi) > count(/\bend\b/gi))
    return "The CASE is not finished. Write CASE WHEN … THEN … ELSE … END.";
  return isStatement
    ? `The statement ends too early. Write ${STATEMENT_FORM}.`
    : "The formula ends too early. Add the value that is missing at its end.";
}

/** Of a statement that cannot be read, the part that belongs to another stage. */
function otherClause(source: string): Mistake | undefined {
  const bare = source.replaceAll(TEXT_OR_COMMENT, (text) => " ".repeat(text.length));
  const [first] = OTHER_CLAUSES.flatMap(([pattern, advice]) => {
    const found = pattern.exec(bare);
    return found ? { words: found[0], from: found.index, advice } : [];
  }).sort((a, b) => a.from - b.from);
  if (!first) return undefined;
  const message = `${first.words.toUpperCase()} is not supported here: a statement is one ${STATEMENT_FORM}. ${first.advice}`;
  return new Mistake(message, { from: first.from, to: first.from + first.words.length });
}

/** A column whose name has a space or a sign at the place where reading stopped. */
function unquotedColumn(source: string, stop: number, names: readonly string[]): Mistake | undefined {
  for (const name of names
    .filter((one) => writtenName(one) !== one)
    .toSorted((a, b) => b.length - a.length)) {
    const from = source.lastIndexOf(name, stop + 1);
    if (from >= 0 && from + name.length > stop && source[from - 1] !== "`" && name.length > 1)
      return new Mistake(
        `The name ${quoted(name)} must be between backticks.`,
        { from, to: from + name.length },
        writtenName(name),
      );
  }
  return undefined;
}

function syntaxMistake(source: string, stop: number, isStatement: boolean): Mistake {
  const rest = source.slice(stop).trimStart();
  let from = source.length - rest.length;
  if (rest === "") {
    const to = source.trimEnd().length;
    return new Mistake(unfinished(source, isStatement), { from: to - 1, to });
  }
  if (/^['"`]/.test(rest) && rest.search(TEXT_OR_COMMENT) !== 0)
    return new Mistake(`A ${rest[0]} is never closed. Add another at the end of the text or name.`, {
      from,
      to: source.length,
    });
  if (rest[0] === "*" && source[from - 1] === "*") from--;
  const spanning = (text: string): { from: number; to: number } => ({ from, to: from + text.length });
  for (const [pattern, advice, correction] of FOREIGN_SIGNS) {
    const sign = pattern.exec(source.slice(from))?.[0];
    if (sign)
      return new Mistake(`${quoted(sign)} cannot be used here. ${advice}`, spanning(sign), correction);
  }
  const word = /^(?:[\p{L}\p{N}_]+|[^])/u.exec(rest)![0];
  let advice = "Check for a missing value, operator, comma or bracket.";
  if (reservedWord(word) >= 0) advice += " If it is a column, put its name between backticks.";
  else if (/^\p{L}/u.test(word))
    advice += " A name with spaces goes between backticks, such as `Sale Price`.";
  if (isStatement) advice += ` A statement is ${STATEMENT_FORM}.`;
  return new Mistake(`${quoted(word)} is not expected at character ${from + 1}. ${advice}`, spanning(word));
}

export function parse(
  source: string,
  top: "Formula" | "Statement",
  columns: readonly { name: string }[],
): SyntaxNode {
  const [noun, isStatement] = [top.toLowerCase(), top === "Statement"];
  if (source.trim() === "")
    throw new Mistake(`The ${noun} is empty. Write ${isStatement ? STATEMENT_FORM : "one, such as a + b"}.`, {
      from: 0,
      to: 0,
    });
  if (source.length > MOST_CHARACTERS)
    throw new Mistake(
      `The ${noun} is too long: it has ${countOf(source.length, "character")}, and the limit is ${countOf(MOST_CHARACTERS, "character")}. Split it over several stages.`,
      { from: MOST_CHARACTERS, to: source.length },
    );
  try {
    return parser.configure({ top, strict: true }).parse(source).topNode;
  } catch (error) {
    // Lezer gives the place only in its message.
    const stop = error instanceof SyntaxError && /No parse at (\d+)/.exec(error.message);
    if (!stop) throw error;
    throw (
      unquotedColumn(
        source,
        Number(stop[1]),
        columns.map(({ name }) => name),
      ) ??
      (isStatement ? otherClause(source) : undefined) ??
      syntaxMistake(source, Number(stop[1]), isStatement)
    );
  }
}

export function childNodes(node: SyntaxNode): SyntaxNode[] {
  const children: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

const ESCAPES: Record<string, string> = {
  0: "\0",
  b: "\b",
  n: "\n",
  r: "\r",
  t: "\t",
  Z: "\x1a",
  "%": "\\%",
  _: "\\_",
};

/** https://spark.apache.org/docs/latest/sql-ref-literals.html#string-literal */
export function unquotedText(written: string): string {
  if (/^r/i.test(written)) return written.slice(2, -1);
  const escape = /\\(?:u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|([01][0-7]{2})|([^]))|''|""/g;
  return written
    .slice(1, -1)
    .replaceAll(escape, (whole, short?: string, long?: string, octal?: string, other?: string) => {
      if (short ?? long) return String.fromCodePoint(parseInt((short ?? long)!, 16));
      if (octal) return String.fromCharCode(parseInt(octal, 8));
      if (other) return ESCAPES[other] ?? other;
      return whole[0] === written[0] ? whole[0] : whole;
    });
}

export function unquotedName(written: string): string {
  return written[0] === "`" ? written.slice(1, -1).replaceAll("``", "`") : written;
}
