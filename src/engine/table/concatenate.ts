import { quoted } from "../wording";
import { type Column, isMissing, type TextColumn, type VectorColumn } from "./column";
import { assertFits } from "./limits";
import { Dictionary, tokensAt, TokensBuilder } from "./text";
import { forEachEntry, SparseBuilder } from "./vector";
import { allTexts } from "./text-list";

interface Part<C extends Column> {
  /** Without one, the part's rows are all missing. */
  column: C | undefined;
  rowCount: number;
}

function eachRow<C extends Column>(
  parts: readonly Part<C>[],
  visit: (present: C | undefined, row: number, place: number) => void,
): void {
  let place = 0;
  for (const { column, rowCount } of parts) {
    for (let row = 0; row < rowCount; row++)
      visit(column && !isMissing(column, row) ? column : undefined, row, place++);
  }
}

function joinVectors(first: VectorColumn, parts: readonly Part<VectorColumn>[], total: number): VectorColumn {
  const size = Math.max(...parts.map(({ column }) => column?.size ?? 0));
  const missing = new Uint8Array(total);
  const isDense = first.storage.layout === "dense";
  if (isDense)
    assertFits(
      total * size,
      `With the rows of both tables, ${quoted(first.name)}`,
      "Use a smaller second table.",
    );
  const dense = isDense ? new Float64Array(total * size) : undefined;
  const sparse = new SparseBuilder();
  eachRow(parts, (column, row, place) => {
    if (column)
      forEachEntry(column, row, (slot, value) =>
        dense ? (dense[place * size + slot] = value) : sparse.add(slot, value),
      );
    else dense?.fill(NaN, place * size, (place + 1) * size);
    missing[place] = column ? 0 : 1;
    sparse.endRow();
  });
  const storage = dense ? ({ layout: "dense", values: dense } as const) : sparse.finish();
  return { ...first, size, storage, missing: missing.includes(1) ? missing : undefined };
}

/** Each text is looked up once, not once for every row. */
function joinTexts(first: TextColumn, parts: readonly Part<TextColumn>[], total: number): TextColumn {
  const codes = new Int32Array(total).fill(-1);
  if (parts.every(({ column }, at) => (column === undefined) === at > 0)) {
    codes.set(first.codes);
    return { ...first, codes };
  }
  const dictionary = new Dictionary();
  let place = 0;
  for (const { column, rowCount } of parts) {
    const recoded = new Int32Array(column?.dictionary.length ?? 0).fill(-1);
    for (let row = 0; column && row < rowCount; row++) {
      const code = column.codes[row];
      if (code < 0) continue;
      if (recoded[code] < 0) recoded[code] = dictionary.codeOf(allTexts(column.dictionary)[code]);
      codes[place + row] = recoded[code];
    }
    place += rowCount;
  }
  return { ...first, codes, dictionary: dictionary.texts };
}

/** Columns of one type, each above the next. The result has the name of the first that is present. */
export function stackColumns(parts: readonly Part<Column>[]): Column {
  const total = parts.reduce((sum, { rowCount }) => sum + rowCount, 0);
  const first = parts.find(({ column }) => column)!.column!;
  switch (first.type) {
    case "vector":
      return joinVectors(first, parts as Part<VectorColumn>[], total);
    case "tokens": {
      const tokens = new TokensBuilder();
      eachRow(parts as Part<typeof first>[], (column, row) =>
        tokens.addRow(column ? tokensAt(column, row) : null),
      );
      return tokens.finish(first.name);
    }
    case "text":
      return joinTexts(first, parts as Part<TextColumn>[], total);
    default: {
      const values =
        first.type === "boolean" ? new Int8Array(total).fill(-1) : new Float64Array(total).fill(NaN);
      let place = 0;
      for (const { column, rowCount } of parts as Part<typeof first>[]) {
        if (column) values.set(column.values, place);
        place += rowCount;
      }
      const hasTime = parts.some(({ column }) => column?.type === "date" && column.hasTime);
      return { ...first, values, ...(hasTime && { hasTime }) } as Column;
    }
  }
}

/** One column above another of the same type. */
export function concatenate(
  first: Column,
  firstRows: number,
  second: Column | undefined,
  secondRows: number,
): Column {
  return stackColumns([
    { column: first, rowCount: firstRows },
    { column: second, rowCount: secondRows },
  ]);
}
