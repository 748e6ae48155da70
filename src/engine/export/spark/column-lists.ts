import { type PythonCode, pythonLiteral, type PythonValue } from "../python/literals";
import { py } from "../python/template";

/** Past this many characters, a list of three or more names gets a variable. */
const LONGEST_INLINE = 60;

interface NamedList {
  names: readonly string[];
  variable: PythonCode;
}

export function isLongList(names: readonly string[]): boolean {
  return names.length > 2 && pythonLiteral(names, Infinity).length > LONGEST_INLINE;
}

/** The long lists of column names that the code has defined so far, so that it spells out each name once. */
export class ColumnLists {
  private readonly lists: NamedList[] = [];

  add(names: readonly string[], variable: PythonCode): void {
    this.lists.push({ names, variable });
  }

  variableOf(names: readonly string[]): PythonCode | undefined {
    const longest = this.longestAt(names, 0);
    return longest?.names.length === names.length ? longest.variable : undefined;
  }

  /** `names` in terms of earlier lists: as `inputs` with a suffix, or with runs of them unpacked. */
  expression(names: readonly string[], inputs: readonly string[]): PythonValue {
    const source = inputs.length === names.length && this.variableOf(inputs);
    const suffix = source ? names[0].slice(inputs[0].length) : "";
    if (source && names.every((name, at) => name === inputs[at] + suffix))
      return py`[name + ${suffix} for name in ${source}]`;
    const items: PythonValue[] = [];
    for (let at = 0; at < names.length;) {
      const run = this.longestAt(names, at);
      items.push(run ? py`*${run.variable}` : names[at]);
      at += run?.names.length ?? 1;
    }
    return items;
  }

  private longestAt(names: readonly string[], start: number): NamedList | undefined {
    return this.lists
      .filter((list) => list.names.every((name, at) => name === names[start + at]))
      .toSorted((one, other) => other.names.length - one.names.length)[0];
  }
}
