import { translatePattern } from "./translate";
import type { PythonCode } from "../export/python/literals";
import { joined, py } from "../export/python/template";
import { NoEquivalent } from "../export/sklearn/step";

const ESCAPE = String.raw`\\[dDsSwWtnrf]|\\[ -/:-@\[-\x60{-~]`;
const IN_CLASS = String.raw`${ESCAPE}|[^\\\[\]&|~-]|([&|~-])(?!\1)`;
/** Patterns that Java, and Python with `re.ASCII`, read alike. */
const SAME_IN_PYTHON = new RegExp(
  String.raw`^(?:${ESCAPE}|\[(?:${IN_CLASS})+\]|\((?!\?)|\(\?[:=!]|[^\\\[(.^$])*$`,
  "u",
);
const CLASS_IN_RANGE = /\\[dDsSwW]-[^\]]|[*+?}]\+/;

const PIECE = /\\p\{[^}]+\}|\\u\{\w+\}|\\k<\w+>|\\[^]|\(\?<[=!]|\(\?<?|\[\^\]|[^]/gu;

function rangesOf(property: string): string {
  const test = new RegExp(`\\p{${property}}`, "u");
  const has = (code: number): boolean =>
    code >= 0 && code <= 0x10ffff && test.test(String.fromCodePoint(code));
  let ranges = "";
  for (let code = 0, wasIn = false; code <= 0x110000; code++) {
    if (has(code) === wasIn) continue;
    ranges += wasIn ? `-${character(code - 1)}` : character(code);
    wasIn = !wasIn;
  }
  return ranges;
}

function character(code: number): string {
  const text = String.fromCodePoint(code);
  if (/\w/.test(text)) return text;
  return code > 0xffff
    ? `\\U${code.toString(16).padStart(8, "0")}`
    : `\\u${code.toString(16).padStart(4, "0")}`;
}

/** From the JavaScript pattern that the app runs, which already spells out Java's rules. */
function fromJavaScript(source: string): PythonCode {
  const parts: (string | PythonCode)[] = [""];
  const groups: boolean[] = [];
  let inClass = false;
  for (const [piece] of source.matchAll(PIECE)) {
    const inner = piece.slice(3, -1);
    let text = piece;
    if (/^\\p\{[A-Z][a-z]?\}/.test(piece)) {
      parts.push(py`characters_in(${inner})`, "");
      continue;
    }
    if (piece.startsWith("\\p")) text = rangesOf(inner);
    else if (piece.startsWith("\\u{")) text = character(parseInt(inner, 16));
    else if (piece.startsWith("\\k")) text = `(?P=${inner})`;
    else if (inClass || piece === "[") inClass = piece !== "]";
    else if (piece === "[^]") text = "(?s:.)";
    else if (piece === "$") text = "\\Z";
    else if (piece[0] === "(") {
      groups.push(/<[=!]/.test(piece));
      if (piece === "(?<") text = "(?P<";
    } else if (piece === ")") groups.pop();
    else if (groups.includes(true) && /[|?*+,]/.test(piece))
      throw new NoEquivalent("its pattern looks behind by a varying length, which Python cannot");
    parts[parts.length - 1] += text;
  }
  return joined(
    parts.map((part) => part !== "" && py`${part}`),
    " + ",
  );
}

export interface PythonPattern {
  compiled: PythonCode;
  /** It has no groups and never matches nothing, so `split` and `findall` do as Java does. */
  isPlain: boolean;
  hasWordBoundary: boolean;
}

export function pythonPattern(pattern: string): PythonPattern {
  const { regex, seesHalves } = translatePattern(pattern);
  const source = regex.source.replaceAll(translatePattern("\\b").regex.source, "\\b");
  const isSame = SAME_IN_PYTHON.test(pattern) && !CLASS_IN_RANGE.test(pattern);
  return {
    compiled: isSame ? py`re.compile(${pattern}, re.ASCII)` : py`re.compile(${fromJavaScript(source)})`,
    isPlain: !seesHalves && !/\(\?<\w/.test(source),
    hasWordBoundary: source !== regex.source,
  };
}
