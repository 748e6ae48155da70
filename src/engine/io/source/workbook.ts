import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { countOf } from "../../wording";
import type { Reading } from "../reading";
import { bytesOf } from "./blocks";

/** The reader fills the whole rectangle up to a sheet's farthest value. */
const MAX_SHEET_CELLS = 50_000_000;

function assertSheetFits(xml: string, reading: Reading): void {
  let [rows, letters] = [0, ""];
  for (const [, column, row] of xml.matchAll(/<(?:\w+:)?c r="([A-Z]+)(\d+)"[^>]*(?<!\/)>/g)) {
    rows = Math.max(rows, Number(row));
    if (column.length > letters.length || (column.length === letters.length && column > letters))
      letters = column;
  }
  const columns = Array.from(letters).reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  if (rows * columns <= MAX_SHEET_CELLS) return;
  throw reading.refusal(
    `has a sheet that reaches to column ${letters} and row ${rows}, and the limit is ${countOf(MAX_SHEET_CELLS, "cell")}. Delete stray cells far from the table, or save it as CSV.`,
  );
}

/** Checks the sheets' sizes, and brings out the cells that the reader would leave blank without a word. */
export async function prepareWorkbook(blob: Blob, reading: Reading): Promise<Blob> {
  const parts = unzipSync(await bytesOf(blob), { filter: ({ name }) => /\.(xml|rels)$/.test(name) });
  let uncomputed = 0;
  for (const name of Object.keys(parts).filter((part) => /worksheets\/[^/]+\.xml$/.test(part))) {
    const xml = strFromU8(parts[name]);
    assertSheetFits(xml, reading);
    uncomputed += xml.match(/(?<! t="str"><f>[^<]*)<\/f>(?:<v ?\/>|<v><\/v>)?<\/c>/g)?.length ?? 0;
    // An error such as #DIV/0! becomes its text, and so is reported as a spelling of missing.
    if (xml.includes(' t="e"')) parts[name] = strToU8(xml.replace(/(<c [^>]*)t="e"/g, '$1t="str"'));
    await reading.task.checkpoint(0);
  }
  if (uncomputed > 0) {
    reading.notice(
      "warning",
      `The workbook stores no result for ${countOf(uncomputed, "formula")}, so those cells are missing. Open it in a spreadsheet and save it again.`,
    );
  }
  return new Blob([zipSync(parts, { level: 0 })]);
}
