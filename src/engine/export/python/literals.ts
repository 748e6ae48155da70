/** Python source that is already safe, to be placed among values as it stands. */
export class PythonCode {
  readonly source: string;

  constructor(source: string) {
    this.source = source;
  }
}

/** A number is written as an int if it is whole; wrap it in `float` to keep the point. A Map is a dict. */
export type PythonValue =
  | string
  | number
  | boolean
  | null
  | PythonCode
  | readonly PythonValue[]
  | ReadonlyMap<PythonValue, PythonValue>;

export const LINE_WIDTH = 100;

// Controls, lone surrogates, line separators and marks that reorder text could hide or end code.
const UNPRINTABLE = /[\p{C}\p{Zl}\p{Zp}]|[^\P{Zs} ]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

function escaped(character: string): string {
  const point = character.codePointAt(0)!;
  const [letter, digits] = point > 0xffff ? ["U", 8] : point > 0xff ? ["u", 4] : ["x", 2];
  return SHORT_ESCAPES[character] ?? `\\${letter}${point.toString(16).padStart(digits, "0")}`;
}

export function pythonString(text: string): string {
  const quote = text.includes('"') && !text.includes("'") ? "'" : '"';
  const body = text.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`).replace(UNPRINTABLE, escaped);
  return quote + body + quote;
}

/** Text of several lines between triple quotes, for languages such as SQL in which indentation is harmless. */
export function pythonBlock(text: string): string {
  if (!text.includes("\n")) return pythonString(text);
  const lines = text.replaceAll("\\", "\\\\").replaceAll('"', '\\"').split("\n");
  return `"""\n${indented(lines.map((line) => line.replace(UNPRINTABLE, escaped)).join("\n"))}\n"""`;
}

export function pythonFloat(value: number): string {
  if (Number.isNaN(value)) return 'float("nan")';
  if (!Number.isFinite(value)) return value > 0 ? 'float("inf")' : '-float("inf")';
  if (Object.is(value, -0)) return "-0.0";
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

export function float(value: number): PythonCode {
  return new PythonCode(pythonFloat(value));
}

function indented(source: string): string {
  return source.replaceAll(/^/gm, "    ");
}

/** On one line if that fits in `room`; else long runs of short items fill lines, and others take one each. */
function bracketed(open: string, items: readonly string[], close: string, room: number): string {
  const flat = open + items.join(", ") + close;
  if (items.length === 0 || (flat.length <= room && !flat.includes("\n"))) return flat;
  const fills = open === "[" && items.every((item) => item.length < 32 && !item.includes("\n"));
  const lines: string[] = [];
  for (const item of items) {
    if (fills && lines.length > 0 && lines.at(-1)!.length + item.length < room - 6)
      lines[lines.length - 1] += ` ${item},`;
    else lines.push(`${item},`);
  }
  return `${open}\n${indented(lines.join("\n"))}\n${close}`;
}

/** `room` is the width left on the line; a longer list or dict is broken over lines. */
export function pythonLiteral(value: PythonValue, room: number = LINE_WIDTH): string {
  if (value === null) return "None";
  if (value instanceof PythonCode) return value.source;
  if (typeof value === "string") return pythonString(value);
  if (typeof value === "boolean") return value ? "True" : "False";
  if (typeof value === "number") return Number.isSafeInteger(value) ? String(value) : pythonFloat(value);
  const inner = (item: PythonValue): string => pythonLiteral(item, room - 4);
  if (Array.isArray(value)) return bracketed("[", value.map(inner), "]", room);
  const entries = [...(value as ReadonlyMap<PythonValue, PythonValue>)];
  return bracketed(
    "{",
    entries.map(([key, item]) => `${inner(key)}: ${inner(item)}`),
    "}",
    room,
  );
}

/** `callee` and the keywords are the exporter's own words, never a user's. Undefined keywords are left out. */
export function pythonCall(
  callee: string,
  positional: readonly PythonValue[] = [],
  keywords: Readonly<Record<string, PythonValue | undefined>> = {},
  room: number = LINE_WIDTH,
): string {
  const named = Object.entries(keywords).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}=${pythonLiteral(value, room - 6 - name.length)}`],
  );
  const items = [...positional.map((value) => pythonLiteral(value, room - 5)), ...named];
  return bracketed(`${callee}(`, items, ")", room);
}

/** Any text as comment lines, wrapped at spaces. */
export function pythonComment(text: string, room: number = LINE_WIDTH): string {
  const lines = text.split(/\r\n|[\r\n]/).flatMap((paragraph) => {
    // Python reads "coding:" in a file's first two lines as its encoding.
    const safe = paragraph.replace(UNPRINTABLE, escaped).replaceAll(/coding(?=[:=])/g, "coding ");
    const wrapped: string[] = [];
    for (const word of safe.split(" ")) {
      if (wrapped.length > 0 && wrapped.at(-1)!.length + word.length < room - 2)
        wrapped[wrapped.length - 1] += ` ${word}`;
      else wrapped.push(word);
    }
    return wrapped;
  });
  return lines.map((line) => `# ${line}`.trimEnd()).join("\n");
}

const KEYWORDS = new Set(
  `and as assert async await break class continue def del elif else except finally for from global if import
  in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);

/** A snake_case ASCII name that is no keyword and not in `taken`, to which it is added. */
export function pythonIdentifier(wanted: string, taken: Set<string> = new Set()): string {
  const words = wanted.replaceAll(/([a-z])([A-Z])|([A-Z])([A-Z][a-z])/g, "$1$3_$2$4").toLowerCase();
  const stem = (words.match(/[a-z\d]+/g)?.join("_") ?? "value").replace(/^(?=\d)/, "_");
  let name = stem;
  for (let attempt = 2; taken.has(name) || KEYWORDS.has(name); attempt++) name = `${stem}_${attempt}`;
  taken.add(name);
  return name;
}

const STRINGS_AND_COMMENTS = /(\br?f)?(?:"""[^]*?(?<!\\)"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|#.*/g;

/** The names that some code calls or reads. Attributes, keywords of calls, text and comments do not count. */
export function namesUsedIn(code: string): Set<string> {
  const bare = code.replace(STRINGS_AND_COMMENTS, (text, isFormatted?: string) =>
    isFormatted ? ` ${text.match(/\{[^{}]*\}/g)?.join(" ") ?? ""} ` : " ",
  );
  return new Set(bare.match(/(?<![.\w])[A-Za-z_]\w*(?![\w=])/g));
}
