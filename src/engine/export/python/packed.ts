import { PythonCode } from "./literals";

/** A statement whose first line opens a bracket or a block of SQL, with its further lines. */
const OPEN_STATEMENT = /^[^\s#].*(?:[([{]|""")(?:\n(?:[ )\]}]|""").*)+/gm;
/** Code up to the next comma that is outside a string. */
const ITEM = /(?:"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^,])+,?/g;

function packedStatement(statement: string, width: number): string {
  const [first, ...others] = statement.split("\n");
  const isSql = first.endsWith('"""');
  if (!isSql && statement.includes('"""')) return statement;
  const pieces = others
    .flatMap((line) => (isSql ? line : (line.match(ITEM) ?? [])))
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

/** The same code in fewer lines: arguments, items and SQL fill each line up to `width`. */
export function packed({ source }: PythonCode, width: number): PythonCode {
  return new PythonCode(source.replace(OPEN_STATEMENT, (statement) => packedStatement(statement, width)));
}
