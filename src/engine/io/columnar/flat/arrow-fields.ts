// https://arrow.apache.org/docs/format/Columnar.html
import { type Batch, type Column, type DataType, DateUnit, Precision, Type } from "@uwdata/flechette";
import { TextBatch } from "../../../table/text-batch";
import { FIRST_FREE } from "../../../wasm/memory";
import { borrowWasm } from "../../../wasm/wasm";
import { rawBytes, viewOf } from "../../bytes";
import { MAX_CELL_CHARACTERS } from "../../limits";
import { type FlatField, type Target, Unusual } from "./field";
import { DAYS, decimal, int64, type NumberLayout, timestamps, wideInteger } from "./stored-numbers";
import { assertUsualTexts } from "./stored-texts";

/** Fills the cells of one record batch. Those of missing values may hold anything. */
type ReadBatch = (batch: Batch<unknown>, target: Target) => void;

function endsEarly(): Error {
  return new Error("a buffer ends before its values do");
}

function inLayout({ width, decode }: NumberLayout): ReadBatch {
  return (batch, { cells }) => {
    let bytes = rawBytes(batch.values as Uint8Array);
    if (bytes.length < width * cells.length) throw endsEarly();
    if (batch.nullCount !== 0) {
      // What lies under a missing value must not count as unusual. pandas leaves the lowest integer there.
      bytes = bytes.slice();
      for (let row = 0; row < cells.length; row++)
        if (!batch.isValid(row)) bytes.fill(0, width * row, width * (row + 1));
    }
    decode(viewOf(bytes), cells);
  };
}

const readSmallNumbers: ReadBatch = ({ values }, { cells }) => {
  if (values.length !== cells.length) throw endsEarly();
  cells.set(values as Float64Array);
};

const readBooleans: ReadBatch = ({ values }, { cells }) => {
  const bits = values as Uint8Array;
  if (8 * bits.length < cells.length) throw endsEarly();
  for (let row = 0; row < cells.length; row++) cells[row] = (bits[row >> 3] >> (row & 7)) & 1;
};

const readUtf8: ReadBatch = (batch, { cells, dictionary }) => {
  const stored = batch.values as Uint8Array;
  const offsets = new Float64Array(cells.length + 1);
  if (batch.offsets.length < offsets.length) throw endsEarly();
  if (batch.offsets instanceof Int32Array) offsets.set(batch.offsets.subarray(0, offsets.length));
  else int64(true).decode(viewOf(batch.offsets), offsets);
  const wasm = borrowWasm(FIRST_FREE + stored.length);
  const bytes = wasm.bytes.subarray(FIRST_FREE);
  bytes.set(stored);
  let longest = 0;
  for (let row = 0; row < cells.length; row++) {
    const start = offsets[row];
    const end = offsets[row + 1];
    if (start < 0 || end < start || end > stored.length) throw endsEarly();
    // A text must not start inside a character.
    if (end > start && (bytes[start] & 0xc0) === 0x80) throw new Unusual();
    if (end - start > longest) longest = end - start;
  }
  assertUsualTexts(wasm, FIRST_FREE + offsets[0], FIRST_FREE + offsets[cells.length], longest);
  const [texts, hasGaps] = [
    new TextBatch(viewOf(bytes), dictionary, cells as Int32Array),
    batch.nullCount !== 0,
  ];
  for (let row = 0; row < cells.length; row++)
    if (!hasGaps || batch.isValid(row)) texts.add(row, offsets[row] | 0, offsets[row + 1] | 0);
  texts.flush();
};

/** For dictionaries and views, the library makes the strings. */
const readStrings: ReadBatch = (batch, { cells, dictionary, missing }) => {
  for (let row = 0; row < cells.length; row++) {
    const text = batch.at(row) as string | null | undefined;
    if (text && text.length > MAX_CELL_CHARACTERS) throw new Unusual();
    cells[row] = typeof text === "string" ? dictionary.codeOf(text) : missing;
  }
};

function readerOf(type: DataType): [FlatField["type"], ReadBatch] | undefined {
  switch (type.typeId) {
    case Type.Int:
      return ["number", type.bitWidth === 64 ? inLayout(int64(type.signed)) : readSmallNumbers];
    case Type.Float:
      return type.precision === Precision.HALF ? undefined : ["number", readSmallNumbers];
    case Type.Decimal: {
      const layout = decimal(wideInteger(type.bitWidth / 8, true), type.scale);
      return layout && ["number", inLayout(layout)];
    }
    case Type.Bool:
      return ["boolean", readBooleans];
    case Type.Date:
      return ["date", inLayout(type.unit === DateUnit.DAY ? DAYS : timestamps(3))];
    case Type.Timestamp:
      return ["date", inLayout(timestamps(3 * type.unit))];
    case Type.Utf8:
    case Type.LargeUtf8:
      return ["text", readUtf8];
    case Type.Utf8View:
      return ["text", readStrings];
    case Type.Dictionary:
      return readerOf(type.dictionary)?.[0] === "text" ? ["text", readStrings] : undefined;
    default:
      return undefined;
  }
}

/** The flat reader of an Arrow column, if its type is a usual one. */
export function flatFieldOf(column: Column<unknown>, stored: DataType): FlatField | undefined {
  const [type, readBatch] = readerOf(stored) ?? [];
  if (!type || !readBatch) return undefined;
  return {
    type,
    async read(target, progress) {
      if (column.length !== target.cells.length)
        throw new Error(`a column has ${column.length} of ${target.cells.length} rows`);
      let done = 0;
      for (const batch of column.data) {
        if (batch.length < 0) throw endsEarly();
        if (batch.length === 0) continue;
        const cells = target.cells.subarray(done, (done += batch.length));
        readBatch(batch, { ...target, cells });
        if (batch.nullCount !== 0)
          for (let row = 0; row < cells.length; row++) if (!batch.isValid(row)) cells[row] = target.missing;
        await progress(done);
      }
    },
  };
}
