import { type PythonCode, pythonLiteral, type PythonValue } from "../python/literals";
import { py } from "../python/template";

/** Past this many characters, a list of three or more names gets a variable. */
const LONGEST_INLINE = 60;

interface NamedList {
  names: readonly string[];
  variable: PythonCode;
  /** The list of the columns that these were made from. */
  source?: NamedList;
}

export function isLongList(names: readonly string[]): boolean {
  return names.length > 2 && pythonLiteral(names, Infinity).length > LONGEST_INLINE;
}

/** `names` as the names of `list`, or of one that it was made from, with a suffix. */
function withSuffix(names: readonly string[], list: NamedList | undefined): PythonCode | undefined {
  if (!list) return undefined;
  const suffix = names[0].slice(list.names[0].length);
  return names.every((name, at) => name === list.names[at] + suffix)
    ? py`[name + ${suffix} for name in ${list.variable}]`
    : withSuffix(names, list.source);
}

/** The long lists of column names that the code has defined so far, so that it spells out each name once. */
export class ColumnLists {
  private readonly lists: NamedList[] = [];

  /** The statement that defines `variable` as `names`, which are made from `inputs`. */
  define(variable: PythonCode, names: readonly string[], inputs: readonly string[]): PythonCode {
    const source = inputs.length === names.length ? this.find(inputs) : undefined;
    const value = withSuffix(names, source) ?? this.unpacked(names);
    this.lists.push({ names, variable, source });
    return py`${variable} = ${value}`;
  }

  variableOf(names: readonly string[]): PythonCode | undefined {
    return this.find(names)?.variable;
  }

  private find(names: readonly string[]): NamedList | undefined {
    const longest = this.longestAt(names, 0);
    return longest?.names.length === names.length ? longest : undefined;
  }

  /** `names`, with each run that is an earlier list as `*variable`. */
  private unpacked(names: readonly string[]): PythonValue[] {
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
