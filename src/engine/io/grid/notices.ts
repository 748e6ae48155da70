import { cellAt } from "../../table/cells";
import type { Column } from "../../table/column";
import { countOf, listOf, quoted, shorten } from "../../wording";
import type { Quirk } from "../decisions";
import type { Places, Reading } from "../reading";
import type { Collector } from "./collector";
import type { Layout } from "./layout";
import { namingRow } from "./names";
import { type GridRow, kindOf } from "./rows";

const TOTAL = /^(?:(?:grand |sub)?totals?|sum|summe|gesamt|totale|totaal|итого|всего|合计|总计|合計)\s*:?$/i;

function excerpt({ cells }: GridRow): string {
  return quoted(shorten(cells.filter(Boolean).join(" "), 50));
}

function linesOf(rows: GridRow[]): string {
  const [first, last] = [rows[0].line, rows[rows.length - 1].line];
  return first === last ? `line ${first}` : `lines ${first} to ${last}`;
}

export function noticeHeader(
  layout: Layout,
  headings: string[],
  isBorrowed: boolean,
  reading: Reading,
): void {
  const { header, headerLine, preamble } = layout;
  const isDetected = reading.options.headerRows === undefined;
  if (preamble.length > 0) {
    reading.notice(
      "info",
      `Skipped ${linesOf(preamble)} above the table, starting with ${excerpt(preamble[0])}.`,
      { label: `Start at line ${preamble[0].line}`, importOptions: { headerLine: preamble[0].line } },
    );
  }
  if (isBorrowed) {
    const which =
      header.length === 0
        ? `Line ${headerLine} looks like data, not a header`
        : "The first table has no header";
    reading.notice("warning", `${which}, so the columns were matched to the first table's by position.`);
  } else if (isDetected && header.length === 0) {
    reading.notice(
      "info",
      `Line ${headerLine} looks like data, not a header, so the columns are named column_1, column_2 and so on.`,
      { label: "Use it as the header", importOptions: { headerRows: 1 } },
    );
  } else if (isDetected && header.length > 1) {
    const naming = namingRow(header);
    const outcome = naming
      ? `The names are those of line ${naming.line}, without ${listOf(header.filter((row) => row !== naming).map(excerpt))}`
      : `They were joined into names such as ${quoted(headings.findLast(Boolean) ?? "")}`;
    reading.notice("info", `The header is ${header.length} rows deep (${linesOf(header)}). ${outcome}.`, {
      label: "Use one header row",
      importOptions: { headerRows: 1 },
    });
  } else if (isDetected && header[0].cells.some((cell) => kindOf(cell) === "number")) {
    reading.notice("info", `Line ${headerLine} was taken as the header, although it holds numbers.`, {
      label: "Read it as data",
      importOptions: { headerRows: 0 },
    });
  }
}

export function noticeRows(collector: Collector, reading: Reading): void {
  const report = (
    places: Places,
    quirk: Quirk,
    level: "info" | "warning",
    message: (count: number, where: string) => string,
  ): void => {
    if (places.count === 0) return;
    reading.quirk(quirk);
    reading.notice(level, message(places.count, places.describe("line")));
  };
  report(
    collector.emptyRows,
    "empty-rows",
    "info",
    (count, where) => `Skipped ${countOf(count, "empty row")} (${where}).`,
  );
  report(
    collector.comments,
    "comment-lines",
    "info",
    (count, where) => `Skipped ${countOf(count, "comment or ruled line")} among the rows (${where}).`,
  );
  report(
    collector.repeatedHeaders,
    "repeated-header",
    "info",
    (_, where) => `Skipped the header where it comes again (${where}).`,
  );
  report(
    collector.shortRows,
    "short-rows",
    "warning",
    (count, where) =>
      `${countOf(count, "row has", "rows have")} fewer than ${collector.width} cells (${where}). The cells lacking at the end were read as missing.`,
  );
  report(
    collector.longRows,
    "long-rows",
    "warning",
    (count, where) =>
      `${countOf(count, "row has", "rows have")} more than ${countOf(collector.width, "cell")} (${where}). The extra cells were kept in new columns at the end. A separator inside a value that has no quotation marks does this, and moves the later values to the wrong columns.`,
  );
  if (collector.held.length > 0) {
    reading.quirk("footer");
    reading.decided.footerRows = collector.held.length;
    reading.notice(
      "info",
      `Skipped ${linesOf(collector.held)} below the table, starting with ${excerpt(collector.held[0])}.`,
      { label: "Keep as data", importOptions: { footerRows: 0 } },
    );
  }
}

export function noticeTotal(columns: Column[], { rowCount, held }: Collector, reading: Reading): void {
  if (rowCount < 3 || reading.options.footerRows !== undefined) return;
  const label = columns
    .slice(0, 3)
    .map((column) => cellAt(column, rowCount - 1))
    .find((cell) => typeof cell === "string" && TOTAL.test(cell));
  if (!label) return;
  reading.notice(
    "warning",
    `The last row (row ${rowCount}) is labelled ${quoted(String(label))}. It was kept as data, so it counts in every mean and scale.`,
    { label: "Leave it out", importOptions: { footerRows: held.length + 1 } },
  );
}
