import { quoted } from "../wording";
import { type Column, type ColumnOf, isMissing, type VectorColumn } from "./column";
import { assertFits } from "./limits";
import { Dictionary, tokensAt, TokensBuilder } from "./text";
import { forEachEntry, SparseBuilder } from "./vector";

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

/** One column above another of the same type. */
export function concatenate(
  first: Column,
  firstRows: number,
  second: Column | undefined,
  secondRows: number,
): Column {
  const total = firstRows + secondRows;
  const parts = [
    { column: first, rowCount: firstRows },
    { column: second, rowCount: secondRows },
  ];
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
    case "text": {
      const [codes, dictionary] = [new Int32Array(total), new Dictionary()];
      eachRow(
        parts as Part<typeof first>[],
        (column, row, place) =>
          (codes[place] = column ? dictionary.codeOf(column.dictionary[column.codes[row]]) : -1),
      );
      return { ...first, codes, dictionary: dictionary.texts };
    }
    default: {
      const values =
        first.type === "boolean" ? new Int8Array(total).fill(-1) : new Float64Array(total).fill(NaN);
      values.set(first.values);
      values.set((second as ColumnOf<typeof first.type> | undefined)?.values ?? [], firstRows);
      return {
        ...first,
        values,
        ...(second?.type === "date" && second.hasTime && { hasTime: true }),
      } as Column;
    }
  }
}
