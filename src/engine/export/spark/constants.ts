import { PythonCode, pythonIdentifier, pythonLiteral, type PythonValue } from "../python/literals";
import { lines, py } from "../python/template";
import { identifier } from "./code";

/** A table takes at most this many lines, however long they become. */
const MOST_TABLE_LINES = 20;

/** A list with a line for each item, or for each run of items if there are many. */
export function compactTable(items: readonly PythonValue[]): PythonCode {
  const perLine = Math.ceil(items.length / MOST_TABLE_LINES);
  const rows = Array.from({ length: Math.ceil(items.length / perLine) }, (_, at) => {
    const run = items.slice(at * perLine, (at + 1) * perLine);
    return py`${new PythonCode(pythonLiteral(run, Infinity).slice(1, -1))},`;
  });
  return py`
    [
        ${lines(...rows)}
    ]`;
}

/** Long values that the code refers to by name, so that the pipeline stays readable. */
export class Constants {
  /** By name. */
  readonly definitions = new Map<string, PythonCode>();
  private readonly namesByValue = new Map<string, string>();
  private readonly taken = new Set<string>();

  /** Equal values share a name. */
  named(wanted: string, value: PythonCode): PythonCode {
    let name = this.namesByValue.get(value.source);
    if (!name) {
      name = pythonIdentifier(wanted, this.taken).toUpperCase();
      this.namesByValue.set(value.source, name);
      this.definitions.set(name, py`${identifier(name)} = ${value}`);
    }
    return identifier(name);
  }
}
