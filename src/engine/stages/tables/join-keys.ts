import { nameKey } from "../../io/first-table";
import type { RawParams } from "../../problems";
import { codingOf } from "../../table/coding";
import { type ColumnOf, isMissing } from "../../table/column";
import { codeCounts, distinctCount, usedCodeCount } from "../../table/distinct";
import { takeRows } from "../../table/rows";
import { columnsOfType, findColumn, getColumn, type Table, withoutSplitColumn } from "../../table/table";
import type { TextList } from "../../table/text-list";
import { textReader } from "../../table/text-reader";
import type { Task } from "../../task";
import { type KeyPair, matchRows, tallyMatches } from "./matching";

type KeyColumn = ColumnOf<"number" | "text" | "date">;
type Value = string | number;

const SAMPLED_ROWS = 400;
const MOST_COLUMNS = 200;
const MOST_KEYS = 4;

const keyColumnsOf = (table: Table): KeyColumn[] =>
  columnsOfType(table, "number", "text", "date").slice(0, MOST_COLUMNS);

function valuesOf(column: KeyColumn, rowCount: number): Value[] {
  const rows = Array.from({ length: rowCount }, (_, row) => row).filter((row) => !isMissing(column, row));
  return rows.map((row) =>
    column.type === "text" ? column.dictionary.at(column.codes[row])! : column.values[row],
  );
}

/** 1 for one name, a half where one ends the other, as “customer_id” and “id” do. */
function likenessOf({ column, otherColumn }: KeyPair): number {
  const [a, b] = [column, otherColumn].map((name) => nameKey(name).replaceAll(/[^\p{L}\p{N}]/gu, ""));
  return a === b ? 1 : Math.min(a.length, b.length) > 1 && (a.endsWith(b) || b.endsWith(a)) ? 0.5 : 0;
}

function textsIn(list: TextList, wanted: ReadonlySet<Value>): Set<Value> {
  const [found, textOf] = [new Set<Value>(), textReader(list, list.length)];
  for (let index = 0; index < list.length; index++) if (wanted.has(textOf(index))) found.add(textOf(index));
  return found;
}

/** `wanted` has no repeats. */
function numbersIn(values: Float64Array, wanted: Float64Array): Set<Value> {
  const counts = codeCounts(codingOf(wanted).find(values), wanted.length);
  return new Set(wanted.filter((_, code) => counts[code] > 0));
}

interface Candidate extends KeyPair {
  score: number;
}

/** A good key finds most of this table's values in the other, each once. */
async function candidatesOf(sample: Table, other: Table, task: Task): Promise<Candidate[]> {
  const ours = keyColumnsOf(sample).map((column) => ({ column, values: valuesOf(column, sample.rowCount) }));
  const wanted = new Set(ours.flatMap(({ values }) => values));
  const wantedNumbers = Float64Array.from([...wanted].filter((value) => typeof value === "number"));
  const candidates: Candidate[] = [];
  for (const [at, theirs] of keyColumnsOf(other).entries()) {
    await task.checkpoint(at / other.columns.length);
    const found =
      theirs.type === "text" ? textsIn(theirs.dictionary, wanted) : numbersIn(theirs.values, wantedNumbers);
    const uniqueness = (): number =>
      (theirs.type === "text"
        ? usedCodeCount(theirs.codes, theirs.dictionary.length)
        : distinctCount(theirs.values)) / (other.rowCount || 1);
    for (const { column, values } of ours) {
      const pair = { column: column.name, otherColumn: theirs.name };
      const likeness = likenessOf(pair);
      const share =
        column.type === theirs.type
          ? values.filter((value) => found.has(value)).length / (values.length || 1)
          : 0;
      // Small whole numbers turn up in any column of ids, so numbers need a like name or a close match.
      const isEvident = column.type === "number" ? share >= 0.95 && uniqueness() > 0.9 : share >= 0.3;
      const weight = 1 + 2 * likeness + Number(column.type !== "number");
      if (likeness === 1 || (likeness > 0 && share > 0) || isEvident)
        candidates.push({ ...pair, score: (share + 0.01) * (0.2 + uniqueness()) * weight });
    }
  }
  return candidates.sort((a, b) => b.score - a.score);
}

/** The likeliest keys, or none. While rows would be multiplied, further columns of one name are added. */
export async function suggestKeys(table: Table, other: Table, task: Task): Promise<KeyPair[]> {
  const count = Math.min(SAMPLED_ROWS, table.rowCount);
  const rows = new Uint32Array(count).map((_, at) => Math.floor((at * table.rowCount) / count));
  const sample = takeRows(withoutSplitColumn(table), rows);
  const pairs = (await candidatesOf(sample, other, task)).map(({ column, otherColumn }) => ({
    column,
    otherColumn,
  }));
  const typeIn = (one: Table, name: string): string => getColumn(one, name).type;
  const isComparable = (pair: KeyPair): boolean =>
    typeIn(table, pair.column) === typeIn(other, pair.otherColumn);
  let keys = pairs.slice(0, 1);
  if (keys.length === 0 || !isComparable(keys[0])) return keys;
  let tally = tallyMatches(await matchRows(sample, other, keys, task));
  for (const pair of pairs
    .filter((one) => likenessOf(one) === 1 && isComparable(one))
    .slice(0, 2 * MOST_KEYS)) {
    if (tally.multiplied === 0 || keys.length === MOST_KEYS) break;
    const narrower = tallyMatches(await matchRows(sample, other, [...keys, pair], task));
    const keepsMostMatches = count - narrower.unmatched >= (count - tally.unmatched) / 2;
    if (keepsMostMatches && narrower.copies < tally.copies) [keys, tally] = [[...keys, pair], narrower];
  }
  return keys;
}

/** A Join's parameters for a newly chosen table. Its keys stay if that table has them. */
export async function withSuitableKeys(
  params: RawParams,
  table: Table,
  other: Table,
  task: Task,
): Promise<RawParams> {
  const on = (Array.isArray(params.on) ? params.on : []) as KeyPair[];
  const suit = on.length > 0 && on.every(({ otherColumn }) => findColumn(other, otherColumn));
  return suit ? params : { ...params, on: await suggestKeys(table, other, task) };
}
