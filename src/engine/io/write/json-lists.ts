import type { TokensColumn, VectorColumn } from "../../table/column";
import { tokensAt } from "../../table/text";
import { rowSpan } from "../../table/vector";
import { ByteWriter } from "./byte-writer";

const [COMMA, OPEN, CLOSE] = [44, 91, 93];

// `quote` is a quotation mark as the file needs it: doubled inside a field of CSV.

export function writeJsonNumber(value: number, out: ByteWriter, quote = '"'): void {
  if (Number.isFinite(value)) out.number(value);
  else out.text(Number.isNaN(value) ? "null" : `${quote}${value}${quote}`);
}

function writeNumbers(
  numbers: Float64Array | Int32Array,
  start: number,
  end: number,
  out: ByteWriter,
  quote: string,
): void {
  out.byte(OPEN);
  for (let at = start; at < end; at++) {
    if (at > start) out.byte(COMMA);
    writeJsonNumber(numbers[at], out, quote);
  }
  out.byte(CLOSE);
}

/** A row that is not missing, as JSON. */
export function writeList(
  column: TokensColumn | VectorColumn,
  row: number,
  out: ByteWriter,
  quote = '"',
): void {
  if (column.type === "tokens") {
    const json = JSON.stringify(tokensAt(column, row));
    return out.text(quote === '"' ? json : json.replaceAll('"', quote));
  }
  const { storage, size } = column;
  const [start, end] = rowSpan(column, row);
  if (storage.layout === "dense") return writeNumbers(storage.values, start, end, out, quote);
  out.text(`{${quote}size${quote}:${size},${quote}indices${quote}:`);
  writeNumbers(storage.indices, start, end, out, quote);
  out.text(`,${quote}values${quote}:`);
  writeNumbers(storage.values, start, end, out, quote);
  out.text("}");
}

const [scratch, decoder] = [new ByteWriter(), new TextDecoder()];

export function listText(column: TokensColumn | VectorColumn, row: number): string {
  writeList(column, row, scratch);
  return decoder.decode(scratch.take());
}
