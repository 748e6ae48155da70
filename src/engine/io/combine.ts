import type { ChosenType, ImportOptions } from "../notebook/import-options";
import { CHOOSABLE_TYPES } from "../notebook/choosable-types";
import { type Notice, UserError } from "../problems";
import type { Column, TextColumn } from "../table/column";
import { stackColumns } from "../table/concatenate";
import { assertFits } from "../table/limits";
import { missingCount } from "../table/statistics";
import { findColumn, freeName } from "../table/table";
import { countOf, listOf, quoted, quotedList } from "../wording";
import type { ColumnDecision, LoadedTable } from "./decisions";
import { nameKey } from "./first-table";
import { Reading } from "./reading";
import { allTexts } from "../table/text-list";

/** A file or a sheet whose rows go into one table with others. */
export interface Piece {
  name: string;
  read(reading: Reading): Promise<LoadedTable>;
}

interface ReadPiece extends Piece {
  options: ImportOptions;
  loaded: LoadedTable;
}

const MOST_NOTICES = 12;

async function readPiece(piece: Piece, options: ImportOptions, { task, first }: Reading): Promise<ReadPiece> {
  return { ...piece, options, loaded: await piece.read(new Reading(piece.name, options, task, first)) };
}

/** A piece whose cells leave the date order or the decimal mark open follows the pieces whose cells settle it. */
function sharedConventions(piece: ReadPiece, pieces: readonly ReadPiece[]): ImportOptions {
  const shared = (["dateOrder", "decimal"] as const).flatMap((key) => {
    const isInDoubt = ({ loaded }: ReadPiece): boolean =>
      loaded.notices.some(({ fixes }) => fixes?.some(({ importOptions }) => importOptions?.[key]));
    const isSettled = (other: ReadPiece): boolean =>
      !isInDoubt(other) && Boolean(other.loaded.decided[key === "decimal" ? "sawDecimal" : key]);
    const settled = new Set(pieces.filter(isSettled).map(({ loaded }) => loaded.decided[key]));
    return isInDoubt(piece) && settled.size === 1 ? [[key, ...settled]] : [];
  });
  return Object.fromEntries(shared);
}

/** For each piece, the table's name for each of its columns. Case and outer spaces do not count. */
function matchNames(pieces: readonly ReadPiece[]): string[][] {
  const [known, spellings] = [new Set<string>(), new Map<string, string>()];
  return pieces.map(({ loaded: { table } }) => {
    const taken = new Set(table.columns.map(({ name }) => name));
    return table.columns.map(({ name }) => {
      const earlier = spellings.get(nameKey(name));
      const matched = known.has(name) || earlier === undefined || taken.has(earlier) ? name : earlier;
      if (earlier === undefined) spellings.set(nameKey(name), name);
      known.add(matched);
      taken.add(matched);
      return matched;
    });
  });
}

/** The type of each column: that of its values, or text if the pieces disagree. */
function commonTypes(
  pieces: readonly ReadPiece[],
  names: string[][],
  reading: Reading,
): Map<string, Column["type"]> {
  const seen = new Map<string, { usual: Column["type"]; firstWith: Map<Column["type"], string> }>();
  pieces.forEach(({ name: pieceName, loaded: { table } }, at) =>
    table.columns.forEach((column, place) => {
      const name = names[at][place];
      if (!seen.has(name)) seen.set(name, { usual: column.type, firstWith: new Map() });
      const { firstWith } = seen.get(name)!;
      if (missingCount(column) < table.rowCount && !firstWith.has(column.type))
        firstWith.set(column.type, pieceName);
    }),
  );
  return new Map(
    Array.from(seen, ([name, { usual, firstWith }]) => {
      const [type = usual, other] = firstWith.keys();
      if (!other) return [name, type];
      const places = listOf(Array.from(firstWith, ([one, piece]) => `a ${one} column in ${quoted(piece)}`));
      if (firstWith.has("vector") || firstWith.has("tokens"))
        throw new UserError(
          `${quoted(name)} is ${places}, so their rows cannot be put together. Open them separately.`,
        );
      const wanted = (type === "text" ? other : type) as ChosenType;
      reading.notice(
        "warning",
        `${quoted(name)} is ${places}, so it was read as text.`,
        reading.typeFix(`Read as ${wanted}s`, name, wanted),
      );
      return [name, "text"];
    }),
  );
}

function respelled({ table, notices, decided }: LoadedTable, names: readonly string[]): LoadedTable {
  return {
    notices,
    table: { ...table, columns: table.columns.map((column, at) => ({ ...column, name: names[at] })) },
    decided: { ...decided, columns: decided.columns.map((column, at) => ({ ...column, name: names[at] })) },
  };
}

/** Reads each piece, and again where it must agree with the others. */
async function readAlike(given: readonly Piece[], reading: Reading): Promise<ReadPiece[]> {
  const pieces: ReadPiece[] = [];
  for (const piece of given)
    pieces.push(await readPiece(piece, { ...reading.options, combine: undefined }, reading));
  const readAgain = async (at: number, changes: ImportOptions): Promise<void> =>
    void (pieces[at] = await readPiece(pieces[at], { ...pieces[at].options, ...changes }, reading));

  for (const [at, changes] of pieces.map((piece) => sharedConventions(piece, pieces)).entries())
    if (Object.keys(changes).length > 0) await readAgain(at, changes);
  const names = matchNames(pieces);
  const types = commonTypes(pieces, names, reading);
  for (const [at, { loaded, options }] of pieces.entries()) {
    const retyped = loaded.table.columns.flatMap(({ name, type }, place) => {
      const wanted = reading.chosenType(names[at][place]) ?? types.get(names[at][place]);
      return wanted !== type && CHOOSABLE_TYPES.includes(wanted as ChosenType) ? [[name, wanted]] : [];
    });
    if (retyped.length > 0)
      await readAgain(at, { types: { ...options.types, ...Object.fromEntries(retyped) } });
  }
  const respellings = pieces.flatMap(({ loaded }, at) =>
    loaded.table.columns.flatMap(({ name }, place) =>
      name === names[at][place] ? [] : `${quoted(name)} as ${quoted(names[at][place])}`,
    ),
  );
  if (respellings.length > 0)
    reading.notice(
      "info",
      `Some names differ only in case or outer spaces. Read ${listOf([...new Set(respellings)])}.`,
    );
  return pieces.map((piece, at) => ({ ...piece, loaded: respelled(piece.loaded, names[at]) }));
}

function stackedColumn(name: string, pieces: readonly ReadPiece[]): Column {
  const parts = pieces.map(({ loaded: { table } }) => ({
    column: findColumn(table, name),
    rowCount: table.rowCount,
  }));
  const filled = parts.filter(({ column, rowCount }) => column && missingCount(column) < rowCount);
  const { type } = (filled[0] ?? parts.find(({ column }) => column)).column!;
  if (filled.some(({ column }) => column!.type !== type))
    throw new UserError(
      `${quoted(name)} has different types, so the rows cannot be put together. Open them separately.`,
    );
  return stackColumns(
    parts.map((part) => (part.column?.type === type ? part : { ...part, column: undefined })),
  );
}

/** The same message about several pieces is given once. */
function noticesOf(pieces: readonly ReadPiece[], names: readonly string[]): Notice[] {
  const found = new Map<string, { notice: Notice; pieces: string[] }>();
  for (const { name, loaded } of pieces) {
    const lacked = names.filter((column) => !findColumn(loaded.table, column));
    const lack: Notice = {
      level: "warning",
      message: `There is no column ${quotedList(lacked)}, so those values are missing.`,
    };
    for (const notice of lacked.length > 0 ? [lack, ...loaded.notices] : loaded.notices) {
      if (!found.has(notice.message)) found.set(notice.message, { notice, pieces: [] });
      found.get(notice.message)!.pieces.push(name);
    }
  }
  const all = Array.from(found.values(), ({ notice, pieces: where }) =>
    where.length === pieces.length
      ? notice
      : { ...notice, message: `In ${quotedList(where, 3)}: ${notice.message}` },
  ).sort((a, b) => Number(b.level === "warning") - Number(a.level === "warning"));
  if (all.length <= MOST_NOTICES) return all;
  const message = `There are ${countOf(all.length - MOST_NOTICES, "more notice")}. Open one file or sheet to see its own.`;
  return [...all.slice(0, MOST_NOTICES), { level: all[MOST_NOTICES].level, message }];
}

/** The rows of several files or sheets as one table, with a last column that says which each came from. */
export async function combine(
  given: readonly Piece[],
  kind: "file" | "sheet",
  reading: Reading,
): Promise<LoadedTable> {
  const pieces = await readAlike(given, reading);
  const decisions = new Map<string, ColumnDecision>();
  for (const column of pieces.flatMap(({ loaded }) => loaded.decided.columns))
    if (!decisions.has(column.name)) decisions.set(column.name, column);
  const names = [...decisions.keys()];
  const rowCount = pieces.reduce((sum, { loaded }) => sum + loaded.table.rowCount, 0);
  assertFits(rowCount * names.length, `All the ${kind}s together`, `Open fewer ${kind}s.`);
  const columns: Column[] = [];
  for (const name of names) {
    await reading.task.checkpoint(columns.length / names.length);
    columns.push(stackedColumn(name, pieces));
  }
  // Spark takes names that differ only in case for the same.
  const lowered = columns.map((column) => ({ ...column, name: column.name.toLowerCase() }));
  const source: TextColumn = {
    type: "text",
    name: freeName({ rowCount, columns: lowered }, "source"),
    codes: new Int32Array(rowCount),
    dictionary: pieces.map(({ name }) => name),
  };
  let start = 0;
  pieces.forEach(({ loaded }, code) => source.codes.fill(code, start, (start += loaded.table.rowCount)));
  if (pieces.length > 1)
    reading.notice(
      "info",
      `Read ${countOf(pieces.length, kind)} as one table: ${quotedList(allTexts(source.dictionary))}. The column ${quoted(source.name)} says where each row came from.`,
    );

  const [{ loaded: first }] = pieces;
  const read = [...columns, source].map((column) => {
    const { name: _name, type: _type, position: _position, ...details } = decisions.get(column.name) ?? {};
    return { column, details };
  });
  const { table, notices, decided } = reading.finish(first.decided.format, rowCount, read);
  return {
    table,
    notices: [...notices, ...noticesOf(pieces, names)],
    decided: {
      ...first.decided,
      sheet: undefined,
      sheets: decided.sheets,
      columns: decided.columns,
      missing: [...new Set(pieces.flatMap(({ loaded }) => loaded.decided.missing))],
      combined: {
        kind,
        column: source.name,
        pieces: pieces.map(({ name, loaded }) => ({ name, decided: loaded.decided })),
      },
    },
  };
}
