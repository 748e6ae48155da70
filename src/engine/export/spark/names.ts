import { backticked, fitsInBackticks } from "./sql";

/** Spark's stages read a dot as a path, a backtick as a quote and a star as every column. */
export function isAwkward(name: string): boolean {
  return /[.`]|^\*$/.test(name) || !fitsInBackticks(name);
}

/** What each column is called inside the exported pipeline. */
export class Names {
  /** The stand-in of each awkward name met so far. */
  readonly aliases = new Map<string, string>();
  /** Without aliases, a name was met that cannot be used where it is needed. */
  lackedAlias = false;
  /** In a snippet: the column that holds the newest values of each one that was replaced. */
  readonly versions = new Map<string, string>();
  private readonly taken: Set<string>;
  private readonly temporaries = new Map<string, string>();
  private readonly usesAliases: boolean;

  constructor(known: Iterable<string>, usesAliases: boolean) {
    this.taken = new Set(Array.from(known, (name) => name.toLowerCase()));
    this.usesAliases = usesAliases;
  }

  /** For a parameter of one of Spark's classes, or for the DataFrame API. */
  plain(name: string): string {
    return this.versions.get(name) ?? this.original(name);
  }

  /** The column of this name as the pipeline was given it, or as a stage first made it. */
  original(name: string): string {
    if (!isAwkward(name)) return name;
    if (!this.usesAliases) {
      this.lackedAlias = true;
      return name;
    }
    if (!this.aliases.has(name))
      this.aliases.set(name, this.free(name.replaceAll(/[^\p{L}\p{N}]+/gu, "_") || "_"));
    return this.aliases.get(name)!;
  }

  sql(name: string): string {
    const isAsGiven = !this.usesAliases && fitsInBackticks(name) && !this.versions.has(name);
    return backticked(isAsGiven ? name : this.plain(name));
  }

  /** A name for a column that is dropped again before the next cell. It needs no quotes. */
  temporary(wanted: `_${string}`): string {
    if (!this.temporaries.has(wanted)) this.temporaries.set(wanted, this.free(wanted));
    return this.temporaries.get(wanted)!;
  }

  /** A name that no other column has. */
  free(wanted: string): string {
    let name = wanted;
    for (let attempt = 2; this.taken.has(name.toLowerCase()); attempt++) name = `${wanted}_${attempt}`;
    this.taken.add(name.toLowerCase());
    return name;
  }
}
