import { LINE_WIDTH, PythonCode } from "./literals";

/** A statement whose first line opens a bracket or a block of SQL, with its further lines. */
const OPEN_STATEMENT = /^[^\s#].*(?:[([{]|""")(?:\n(?:[ )\]}]|""").*)+/gm;
/** Code up to the next comma that is outside a string. */
const ITEM = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^,])+,?/g;

function packedStatement(statement: string, width: number): string {
  const [first, ...others] = statement.split("\n");
  const isSql = first.endsWith('"""');
  if (!isSql && statement.includes('"""')) return statement;
  // An argument that fitted on a line stays whole.
  const pieces = others
    .flatMap((line) => (isSql || /^ *\w+=/.test(line) ? line : (line.match(ITEM) ?? [])))
    .map((piece) => piece.trim());
  const packedLines = [first];
  for (const piece of pieces) {
    const line = packedLines.pop()!;
    const glued = line + (/([([{]|""")$/.test(line) ? "" : " ") + piece;
    if (/^([)\]}]|""")/.test(piece)) packedLines.push(line.replace(/,$/, "") + piece);
    else if (glued.length <= width) packedLines.push(glued);
    else packedLines.push(line, `    ${piece}`);
  }
  return packedLines.join("\n");
}

/** Six or more lines at one indent, each a whole item of a list, dict or call. */
const ITEM_LINES = /^( +)[^\s#)\]}].*,\n(?:\1[^\s#)\]}].*,\n){5,}/gm;

/** The same code, in which a long run of items with a line each, as for a table's columns, fills its lines. */
export function withFilledLists({ source }: PythonCode): PythonCode {
  const fill = (run: string, indent: string): string => {
    const filled: string[] = [];
    for (const item of run.trimEnd().split("\n")) {
      const glued = `${filled.at(-1)} ${item.trim()}`;
      if (filled.length > 0 && glued.length <= LINE_WIDTH - 4) filled[filled.length - 1] = glued;
      else filled.push(indent + item.trim());
    }
    return `${filled.join("\n")}\n`;
  };
  return new PythonCode(source.replace(ITEM_LINES, fill));
}

/** The same code in fewer lines: arguments, items and SQL fill each line up to `width`. */
export function packed({ source }: PythonCode, width: number): PythonCode {
  return new PythonCode(source.replace(OPEN_STATEMENT, (statement) => packedStatement(statement, width)));
}
