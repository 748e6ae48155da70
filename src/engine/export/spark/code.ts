import { LINE_WIDTH, pythonBlock, pythonCall, PythonCode, type PythonValue } from "../python/literals";
import { joined, type Line, lines, py } from "../python/template";

export type Keywords = Record<string, PythonValue | undefined>;

/** The width inside a function. */
const ROOM = LINE_WIDTH - 4;

/** A name of the exporter's own, or one that `pythonIdentifier` has made. */
export function identifier(name: string): PythonCode {
  return new PythonCode(name);
}

/** `variable = callee(…)`, on one line if it fits. */
export function assignment(
  variable: string,
  callee: string,
  positional: readonly PythonValue[],
  keywords: Keywords = {},
): PythonCode {
  const value = new PythonCode(pythonCall(callee, positional, keywords, ROOM - 3 - variable.length));
  return py`${identifier(variable)} = ${value}`;
}

export function block(head: PythonCode, body: readonly Line[]): PythonCode {
  return py`
    ${head}:
        ${lines(...body)}`;
}

/** Users' text never holds this in SQL, since control characters are escaped or go by stand-ins. */
const PYTHON_MARK = "\0";

/** Stands in SQL for the text of a Python expression, which must be the exporter's own. */
export function inSql({ source }: PythonCode): string {
  return PYTHON_MARK + source + PYTHON_MARK;
}

/** SQL as a string, or as an f-string if it holds Python. */
export function sqlBlock(sql: string): PythonCode {
  const parts = sql.split(PYTHON_MARK);
  if (parts.length === 1) return new PythonCode(pythonBlock(sql));
  const template = parts.map((part, at) => (at % 2 === 1 ? `{${part}}` : part.replaceAll(/[{}]/g, "$&$&")));
  return py`f${new PythonCode(pythonBlock(template.join("")))}`;
}

/** Parts with a blank line between them, or two beside a definition, as in PEP 8. */
export function paragraphs(...parts: Line[]): PythonCode {
  const defines = (code: string): boolean => /^(def|class) /m.test(code);
  return parts.reduce<PythonCode>(
    (code, part) => {
      if (!part || !part.source) return code;
      const isApart = defines(code.source.split("\n\n\n").at(-1)!) || defines(part.source.split("\n\n\n")[0]);
      return joined([code, part], isApart ? "\n\n\n" : "\n\n");
    },
    py``,
  );
}
