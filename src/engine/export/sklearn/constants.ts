import { PythonCode, pythonIdentifier, pythonLiteral, type PythonValue } from "../python/literals";
import { type Line, lines, py } from "../python/template";

const LONGEST_IN_PLACE = 160;

/** No line ends inside a string, since the builder escapes line ends. */
function onOneLine(value: PythonValue): PythonCode {
  const source = pythonLiteral(value, Infinity)
    .replaceAll(/,\n *([\])}])/g, "$1")
    .replaceAll(/([[({])\n */g, "$1")
    .replaceAll(/\n */g, " ");
  return new PythonCode(source);
}

/** Long fitted values and word lists, kept in one dict so that the pipeline stays readable. */
export class Constants {
  private readonly entries = new Map<string, PythonCode>();
  private readonly taken = new Set<string>();

  entry(wanted: string, value: PythonValue): PythonCode {
    const code = onOneLine(value);
    if (code.source.length <= LONGEST_IN_PLACE) return py`${value}`;
    const key = pythonIdentifier(wanted, this.taken);
    this.entries.set(key, code);
    return py`TABLES[${key}]`;
  }

  /** With the entries that `code` uses. */
  definition(code: readonly PythonCode[]): Line {
    const used = [...this.entries].filter(([key]) =>
      code.some(({ source }) => source.includes(py`TABLES[${key}]`.source)),
    );
    return (
      used.length > 0 &&
      py`
        TABLES = {
            ${lines(...used.map(([key, value]) => py`${key}: ${value},`))}
        }`
    );
  }
}
