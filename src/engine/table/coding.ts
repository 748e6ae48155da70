import { indexFor, type Keys } from "./key-index";

/** The distinct keys of a column, numbered as they first appear. */
export interface Coding {
  readonly codeOfRow: Int32Array;
  /** For each code, its first row and its number of rows. */
  readonly firstRows: Uint32Array;
  readonly sizes: Uint32Array;
  /** The code of each of some other keys, or −1 where no row has it. */
  find(wanted: Keys): Int32Array;
}

/** Turns each row's first equal row into its code. */
function numberInOrder(firsts: Int32Array, firstRows: Uint32Array, sizes: Uint32Array): void {
  for (let row = 0, count = 0; row < firsts.length; row++) {
    if (firsts[row] === row) firstRows[(firsts[row] = count++)] = row;
    else firsts[row] = firsts[firsts[row]];
    sizes[firsts[row]]++;
  }
}

/** Returns how many codes there are, or −1 at the first that is out of order or has no room. */
function tallyInOrder(codes: Int32Array, firstRows: Uint32Array, sizes: Uint32Array): number {
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (code >= 0 && code < count) sizes[code]++;
    else if (code !== count || count === sizes.length) return -1;
    else {
      firstRows[count] = row;
      sizes[count++] = 1;
    }
  }
  return count;
}

/** The codes of a text column without gaps are usually numbered as they first appear, and so are their own coding. */
function asOwnCoding(codes: Int32Array, most: number): Coding | undefined {
  const [firstRows, sizes] = [0, 1].map(() => new Uint32Array(Math.min(codes.length, most)));
  const count = tallyInOrder(codes, firstRows, sizes);
  if (count < 0) return undefined;
  function find(wanted: Keys): Int32Array {
    const found = new Int32Array(wanted.length);
    for (let at = 0; at < found.length; at++) {
      const code = wanted[at] | 0;
      found[at] = code === wanted[at] && code >= 0 && code < count ? code : -1;
    }
    return found;
  }
  return { codeOfRow: codes, firstRows: firstRows.subarray(0, count), sizes: sizes.subarray(0, count), find };
}

/** Nothing if there are more than `most` distinct keys, which is found out early. */
export function codingWithin(keys: Keys, most: number): Coding | undefined {
  const own = keys instanceof Int32Array && asOwnCoding(keys, Math.floor(most));
  if (own) return own;
  const index = indexFor(keys);
  const codeOfRow = new Int32Array(keys.length);
  const count = index.addAll(codeOfRow, most);
  if (count > most) return undefined;
  const [firstRows, sizes] = [new Uint32Array(count), new Uint32Array(count)];
  numberInOrder(codeOfRow, firstRows, sizes);
  function find(wanted: Keys): Int32Array {
    const codes = new Int32Array(wanted.length);
    index.findAll(wanted, codes);
    // Where no key repeats, a row is its own code.
    if (count < keys.length)
      for (let at = 0; at < codes.length; at++) if (codes[at] >= 0) codes[at] = codeOfRow[codes[at]];
    return codes;
  }
  return { codeOfRow, firstRows, sizes, find };
}

const knownCodings = new WeakMap<Keys, Coding>();

/** Remembered for as long as the array lives. */
export function codingOf(keys: Keys): Coding {
  if (!knownCodings.has(keys)) knownCodings.set(keys, codingWithin(keys, Infinity)!);
  return knownCodings.get(keys)!;
}

/** One key for each pair of codes, where the second is one of `secondCount`. NaN where either is −1. */
export function pairedKeys(first: Int32Array, second: Int32Array, secondCount: number): Float64Array {
  const keys = new Float64Array(first.length);
  for (let row = 0; row < keys.length; row++)
    keys[row] = first[row] < 0 || second[row] < 0 ? NaN : first[row] * secondCount + second[row];
  return keys;
}

/** The distinct combinations of one or more columns' keys. Nothing if there are more than `most`. */
export function jointCoding([first, ...others]: readonly Keys[], most = Infinity): Coding | undefined {
  const code = (keys: Keys): Coding | undefined =>
    most === Infinity ? codingOf(keys) : codingWithin(keys, most);
  let joint = code(first);
  for (const keys of others) {
    const next = joint && code(keys);
    joint = next && codingWithin(pairedKeys(joint!.codeOfRow, next.codeOfRow, next.sizes.length), most);
  }
  return joint;
}

/** All rows, group after group; group `g` runs from `starts[g]` to `starts[g + 1]`. */
export interface RowRuns {
  rows: Uint32Array;
  starts: Uint32Array;
}

const knownRuns = new WeakMap<Int32Array, RowRuns>();

/** The rows of one code after another, by a counting sort. */
export function runsByCode({ codeOfRow, sizes }: Coding): RowRuns {
  const known = knownRuns.get(codeOfRow);
  if (known) return known;
  const [rows, starts] = [new Uint32Array(codeOfRow.length), new Uint32Array(sizes.length + 1)];
  // Each start is kept one place later while it moves on, and ends as the start of the next run.
  for (let code = 1; code < sizes.length; code++) starts[code + 1] = starts[code] + sizes[code - 1];
  for (let row = 0; row < rows.length; row++) rows[starts[codeOfRow[row] + 1]++] = row;
  knownRuns.set(codeOfRow, { rows, starts });
  return { rows, starts };
}
