import { partOf } from "../../batches";
import { type Fix, UserError } from "../../problems";
import { runsByCode } from "../../table/coding";
import { asNewColumn, type Column } from "../../table/column";
import { assertRowsFit } from "../../table/limits";
import { takeColumnRows, takeRows, takeRowsOrMissing } from "../../table/rows";
import { addColumns, findColumn, getColumn, type Table } from "../../table/table";
import type { Task } from "../../task";
import { countOf, formatNumber, listOf, quoted, quotedList } from "../../wording";
import type { OtherTable, StageContext } from "../core/stage";
import { withWorking } from "../core/workings";
import { suggestKeys } from "./join-keys";
import { type KeyPair, matchCount, type Matches, matchRows, type MatchTally, tallyMatches } from "./matching";

export interface Joining {
  on: KeyPair[];
  how: "left" | "inner";
  suffix: string;
}

/** The other table's columns that are added, each with its name in the result. */
export function joinedColumns(
  table: Table,
  other: Table,
  { on, suffix }: Joining,
): { column: Column; name: string }[] {
  const added = other.columns.filter(({ name }) => !on.some(({ otherColumn }) => otherColumn === name));
  // Spark takes names that differ only in case for the same.
  const ours = new Set(table.columns.map(({ name }) => name.toLowerCase()));
  const taken = new Set([...ours, ...added.map(({ name }) => name.toLowerCase())]);
  return added.map((column) => {
    if (!ours.has(column.name.toLowerCase())) return { column, name: column.name };
    let name = column.name + suffix;
    for (let attempt = 2; taken.has(name.toLowerCase()); attempt++)
      name = `${column.name}${suffix}_${attempt}`;
    taken.add(name.toLowerCase());
    return { column, name };
  });
}

async function betterKeys(table: Table, other: Table, on: readonly KeyPair[], task: Task): Promise<Fix[]> {
  const keys = await suggestKeys(table, other, task);
  const described = (pairs: readonly KeyPair[]): string =>
    listOf(
      pairs.map(({ column, otherColumn }) =>
        column === otherColumn ? quoted(column) : `${quoted(column)} = ${quoted(otherColumn)}`,
      ),
    );
  return keys.length > 0 && described(keys) !== described(on)
    ? [{ label: `Match on ${described(keys)}`, params: { on: keys } }]
    : [];
}

async function assertKeysSuit(
  table: Table,
  other: OtherTable,
  on: readonly KeyPair[],
  task: Task,
): Promise<void> {
  const fileName = quoted(other.source.name);
  const refusal = async (message: string, ...fixes: Fix[]): Promise<UserError> =>
    new UserError(message, [...fixes, ...(await betterKeys(table, other.table, on, task))]);
  if (on.length === 0)
    throw await refusal(`No key is chosen. Choose a column whose values are also in ${fileName}.`);
  for (const { column, otherColumn } of on) {
    const [ours, theirs] = [getColumn(table, column), findColumn(other.table, otherColumn)];
    if (!theirs) {
      const names = other.table.columns.map(({ name }) => name);
      throw await refusal(
        `${fileName} has no column ${quoted(otherColumn)}. Choose from ${quotedList(names, 8)}.`,
      );
    }
    if (ours.type === theirs.type) continue;
    // Reading as text loses nothing, so it is the side that is not text that changes.
    const asText: Fix =
      ours.type === "text"
        ? {
            label: `Read ${quoted(otherColumn)} of ${fileName} as text`,
            importOptions: { types: { ...other.options.types, [otherColumn]: "text" } },
          }
        : { label: `Read ${quoted(column)} as text`, readAs: { column, type: "text" } };
    const isFixable = ours.type === "text" || (theirs.type === "text" && !ours.sources && !ours.replaced);
    throw await refusal(
      `${quoted(column)} is a ${ours.type} column, but ${quoted(otherColumn)} of ${fileName} is a ${theirs.type} column, so none of their values are equal. Give them one type, or choose other keys.`,
      ...(isFixable ? [asText] : []),
    );
  }
}

function report(
  tally: MatchTally,
  name: string,
  { how }: Joining,
  fixes: Fix[],
  { notice }: StageContext,
): void {
  const { unmatched, single, multiplied, copies } = tally;
  if (unmatched > 0 && single + multiplied === 0)
    return notice({
      level: "warning",
      message: `No row has a match in ${quoted(name)}. Check the keys, and their spelling and case.`,
      fixes,
    });
  if (multiplied > 0)
    notice({
      level: "warning",
      message: `${countOf(multiplied, "row has", "rows have")} several matches in ${quoted(name)}, which makes ${formatNumber(copies)} rows of ${multiplied > 1 ? "them" : "it"}. Later sums and means count every copy. To keep one row each, match on more keys.`,
      fixes,
    });
  if (unmatched > 0 && how === "inner")
    notice({
      level: "warning",
      message: `${countOf(unmatched, "row has no match and is", "rows have no match and are")} dropped.`,
      fixes: [{ label: "Keep them", params: { how: "left" } }],
    });
}

/** For each row of the result, its row in this table. */
function ourRows(matches: Matches, rowCount: number, keepsUnmatched: boolean): Uint32Array {
  const rows = new Uint32Array(rowCount);
  for (let row = 0, at = 0; at < rowCount; row++)
    for (let copies = matchCount(matches, row) || Number(keepsUnmatched); copies > 0; copies--)
      rows[at++] = row;
  return rows;
}

/** For each row of the result, its row in the other table, where `noRow` means none. */
function theirRows(matches: Matches, rowCount: number, noRow: number, keepsUnmatched: boolean): Uint32Array {
  const { theirs, codeOfRow } = matches;
  const { sizes, firstRows } = theirs;
  const runs = sizes.length < noRow ? runsByCode(theirs) : undefined;
  const rows = new Uint32Array(rowCount);
  for (let row = 0, at = 0; row < codeOfRow.length; row++) {
    const code = codeOfRow[row];
    if (code < 0) {
      if (keepsUnmatched) rows[at++] = noRow;
    } else if (!runs) rows[at++] = firstRows[code];
    else
      for (let match = runs.starts[code]; match < runs.starts[code + 1]; match++)
        rows[at++] = runs.rows[match];
  }
  return rows;
}

export async function joined(
  table: Table,
  other: OtherTable,
  params: Joining,
  context: StageContext,
): Promise<Table> {
  const { task } = context;
  const [{ on, how }, { name: fileName }, noRow] = [params, other.source, other.table.rowCount];
  await assertKeysSuit(table, other, on, partOf(task, 0, 3));
  const matches = await matchRows(table, other.table, on, partOf(task, 0, 3));
  const tally = tallyMatches(matches);
  const rowCount = tally.single + tally.copies + (how === "left" ? tally.unmatched : 0);
  const isDoubtful = tally.multiplied > 0 || tally.single === 0;
  const fixes = isDoubtful ? await betterKeys(table, other.table, on, partOf(task, 1, 3)) : [];
  const columns = joinedColumns(table, other.table, params);
  const wayOut = "Match on more keys, so that each row has fewer matches.";
  if (tally.multiplied > 0) assertRowsFit(table.columns, table.rowCount, rowCount, wayOut, fixes);
  assertRowsFit(other.table.columns, noRow, rowCount, wayOut, fixes);
  report(tally, fileName, params, fixes, context);
  for (const notice of other.notices)
    context.notice({ ...notice, message: `In ${fileName}: ${notice.message}` });

  const theirs = theirRows(matches, rowCount, noRow, how === "left");
  const added: Column[] = [];
  for (const { column, name } of columns) {
    await task.checkpoint((2 + added.length / columns.length) / 3);
    const taken = how === "left" ? takeRowsOrMissing(column, noRow, theirs) : takeColumnRows(column, theirs);
    added.push(
      withWorking({ ...asNewColumn(taken, name), sources: [] }, (row) =>
        theirs[row] === noRow
          ? { working: `no match in ${fileName}` }
          : { working: `${column.name} of row ${theirs[row] + 1} in ${fileName}` },
      ),
    );
  }
  if (rowCount === table.rowCount && tally.multiplied === 0) return addColumns(table, added);
  const kept = takeRows(table, ourRows(matches, rowCount, how === "left"));
  // Two rows cannot share a number.
  return addColumns(tally.multiplied > 0 ? { ...kept, rowIds: undefined } : kept, added);
}

/** Exported code holds the rows of a small table itself, and so needs no second file. */
export function isCarried({ rowCount, columns }: Table): boolean {
  const arePlain = columns.every(({ type }) => type !== "tokens" && type !== "vector");
  return arePlain && rowCount > 0 && rowCount * columns.length <= 2000;
}
