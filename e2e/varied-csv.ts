const ROWS = 40_000;

const rows = Array.from({ length: ROWS }, (_, row) => [
  `"Köln ""${row}"", 東"`,
  (row - 99) / 8,
  (row + 100) / 70_001,
]);

/**
 * Long enough for the routines in WebAssembly, with texts that never repeat and with short and long numbers.
 * It is spelled as Scalebook writes CSV, so a download must give the same lines.
 */
export const VARIED_CSV = `name,short,long\n${rows.map((cells) => `${cells.join()}\n`).join("")}`;

export function isVariedCsv(download: string) {
  return download.trim().replaceAll("\r", "") === VARIED_CSV.trim();
}
