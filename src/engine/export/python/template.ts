import {
  float,
  LINE_WIDTH,
  PythonCode,
  pythonCall,
  pythonComment,
  pythonLiteral,
  type PythonValue,
} from "./literals";

/** Code that may be left out. */
export type Line = PythonCode | false | undefined;

/** The width inside a function. */
const ROOM = LINE_WIDTH - 4;

/**
 * Python from a template, without the template's own indent. Every value placed in it becomes a literal
 * unless it is code already, so a user's text cannot become code by an oversight.
 */
export function py(template: TemplateStringsArray, ...values: PythonValue[]): PythonCode {
  const margin = /^\n */.exec(template.raw[0])?.[0] ?? "\n";
  let source = "";
  template.raw.forEach((text, at) => {
    source += text.replaceAll(margin, "\n");
    if (at === values.length) return;
    const line = source.slice(source.lastIndexOf("\n") + 1);
    const room = Math.max(48, ROOM - line.length - template.raw[at + 1].split("\n")[0].length);
    source += pythonLiteral(values[at], room).replaceAll("\n", `\n${/^ */.exec(line)![0]}`);
  });
  return new PythonCode(source.trim().replaceAll(/ +$/gm, ""));
}

export function joined(parts: readonly Line[], separator: string): PythonCode {
  return new PythonCode(parts.flatMap((part) => (part && part.source ? [part.source] : [])).join(separator));
}

export function lines(...parts: Line[]): PythonCode {
  return joined(parts, "\n");
}

export function comment(text: string): PythonCode {
  return new PythonCode(pythonComment(text, ROOM));
}

/** `callee` and the keywords are our own words. Undefined keywords are left out. */
export function call(
  callee: string,
  positional: readonly PythonValue[],
  keywords: Record<string, PythonValue | undefined> = {},
): PythonCode {
  return new PythonCode(pythonCall(callee, positional, keywords, ROOM - 16));
}

/** Past this length, a list that is mostly one value, as for hashed text, is written without its repeats. */
const LONGEST_IN_FULL = 1000;

export function numbers(values: readonly number[]): PythonCode {
  const usual = values.toSorted((a, b) => a - b)[values.length >> 1];
  const others = [...values.entries()].filter(([, value]) => value !== usual);
  if (values.length <= LONGEST_IN_FULL || others.length * 2 > values.length)
    return py`np.array(${values.map(float)})`;
  return py`mostly(${values.length}, ${float(usual)}, ${new Map(others.map(([at, value]) => [at, float(value)]))})`;
}

export function numberRows(rows: readonly (readonly number[])[]): PythonCode {
  return py`np.array(${rows.map((row) => row.map(float))})`;
}

/** For a keyword that is only worth writing when it is not the default. */
export function unless<T>(usual: T, value: T): T | undefined {
  return value === usual ? undefined : value;
}
