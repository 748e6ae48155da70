import { unwatchedTask } from "../../task";
import { cellsOf } from "../../testing/tables";
import { readTable } from "../read";
import { decoderFor } from "../source/decoder";

export function plainTable(table) {
  return table.columns.map(({ name, type }) => ({ name, type, cells: cellsOf(table, name) }));
}

/** Reads text, bytes or a blob, and adds the cells by column name and all notices as one text. */
export async function read(content, options = {}, name = "table.csv") {
  const loaded = await readTable({ name, blob: new Blob([content]) }, options, unwatchedTask);
  const columns = plainTable(loaded.table);
  return {
    ...loaded,
    cells: Object.fromEntries(columns.map(({ name, cells }) => [name, cells])),
    names: columns.map((column) => column.name),
    types: columns.map((column) => column.type),
    said: loaded.notices.map((notice) => notice.message).join("\n"),
  };
}

/** Writes text in a legacy encoding, by inverting its decoder. */
export function encode(text, encoding) {
  const bytesOf = new Map();
  const learn = (...bytes) => {
    const decoder = decoderFor(encoding);
    const character = decoder.decode(Uint8Array.from(bytes), { stream: true }) + decoder.decode();
    if (!bytesOf.has(character)) bytesOf.set(character, bytes);
  };
  for (let byte = 0x80; byte < 256; byte++) learn(byte);
  if (/gb|jis|euc|big5/.test(encoding)) {
    for (let lead = 0x81; lead < 0xe0; lead++)
      for (let trail = 0x40; trail < 255; trail++) learn(lead, trail);
  }
  return Uint8Array.from(
    Array.from(text).flatMap((letter) => (letter < "\x80" ? letter.charCodeAt(0) : bytesOf.get(letter))),
  );
}
