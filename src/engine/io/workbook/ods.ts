// OpenDocument 1.3, Part 3, section 9: tables. SheetJS is not used here, because for this format it
// drops fractions of a second and the signs of durations, and does not tell which sheets are hidden.
import { strFromU8 } from "fflate";
import { Parser } from "htmlparser2";
import { clockText } from "../cells/clock";
import { isoDate } from "../cells/dates";
import { cellTooLong, MAX_CELL_CHARACTERS } from "../limits";
import type { Reading } from "../reading";
import { assertSheetFits, type Sheet, type SheetCell } from "./sheet";

type Attributes = Record<string, string | undefined>;

const DURATION = /^(-)?P(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$/;
/** Comments, drawings and the cached tables of charts have text that is not a cell's. */
const NOT_CELLS = /^(office:annotation|draw:|table:(shapes|tracked-changes|dde-links))/;
const PIECE_CHARACTERS = 2 ** 20;

function durationText(written: string): string | undefined {
  const parts = DURATION.exec(written);
  if (!parts) return undefined;
  const [days, hours, minutes, seconds] = parts.slice(2).map((part) => Number(part ?? 0));
  const milliseconds = Math.round((((days * 24 + hours) * 60 + minutes) * 60 + seconds) * 1000);
  return clockText(BigInt(parts[1] ? -milliseconds : milliseconds), 3);
}

function valueOf(cell: Attributes, text: string): SheetCell {
  if (cell["calcext:value-type"] === "error") return text;
  switch (cell["office:value-type"]) {
    case "float":
    case "percentage":
    case "currency": {
      const value = Number(cell["office:value"]);
      const isPadded = /^0\d{2,}$/.test(text) && Number(text) === value;
      return isPadded || Number.isNaN(value) ? text : value;
    }
    case "boolean":
      return /^(true|1)$/i.test(cell["office:boolean-value"] ?? text);
    case "date": {
      const date = isoDate(cell["office:date-value"] ?? "");
      return date ? new Date(date.value) : text;
    }
    case "time":
      return durationText(cell["office:time-value"] ?? "") ?? text;
    default:
      return cell["office:string-value"] || text;
  }
}

function countIn(attributes: Attributes, name: string): number {
  return Math.max(1, Math.floor(Number(attributes[name])) || 1);
}

/** Follows the elements of `content.xml`, in which equal rows and cells are written once with a count. */
class SheetCollector {
  readonly sheets: Sheet[] = [];
  private readonly hiddenStyles = new Set<string | undefined>();
  private style?: string;
  private skippedDepth = 0;
  private row = 0;
  private rowRepeats = 1;
  private column = 0;
  private width = 0;
  private cells: SheetCell[] = [];
  private cell?: Attributes;
  private paragraphs: string[] = [];
  private isInParagraph = false;
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  onopentag(name: string, attributes: Attributes): void {
    if (this.skippedDepth > 0 || NOT_CELLS.test(name)) return void this.skippedDepth++;
    switch (name) {
      case "style:style":
        this.style = attributes["style:name"];
        break;
      case "style:table-properties":
        if (attributes["table:display"] === "false") this.hiddenStyles.add(this.style);
        break;
      case "table:table":
        [this.row, this.width] = [0, 0];
        this.sheets.push({
          name: attributes["table:name"] ?? `Sheet${this.sheets.length + 1}`,
          isHidden: this.hiddenStyles.has(attributes["table:style-name"]),
          rows: [],
          merges: [],
          hasFormattedText: false,
        });
        break;
      case "table:table-row":
        [this.cells, this.column, this.rowRepeats] = [
          [],
          0,
          countIn(attributes, "table:number-rows-repeated"),
        ];
        break;
      case "table:table-cell":
      case "table:covered-table-cell":
        [this.cell, this.paragraphs] = [attributes, []];
        break;
      case "text:p":
        this.paragraphs.push("");
        this.isInParagraph = true;
        break;
      case "text:s":
        return this.ontext(" ".repeat(Math.min(countIn(attributes, "text:c"), MAX_CELL_CHARACTERS)));
      case "text:tab":
        return this.ontext("\t");
      case "text:line-break":
        return this.ontext("\n");
    }
  }

  ontext(text: string): void {
    if (!this.isInParagraph || this.skippedDepth > 0) return;
    if ((this.paragraphs[this.paragraphs.length - 1] += text).length > MAX_CELL_CHARACTERS)
      throw cellTooLong(this.reading.fileName, `in row ${this.row + 1}`);
  }

  onclosetag(name: string): void {
    if (this.skippedDepth > 0) return void this.skippedDepth--;
    if (name === "text:p") this.isInParagraph = false;
    if (name === "table:table-cell") this.addCell(this.cell!);
    if (name.endsWith("table-cell")) this.column += countIn(this.cell!, "table:number-columns-repeated");
    if (name !== "table:table-row") return;
    const { rows } = this.sheets.at(-1)!;
    if (this.cells.length > 0)
      for (let copy = 0; copy < this.rowRepeats; copy++) rows[this.row + copy] = this.cells;
    this.row += this.rowRepeats;
  }

  private addCell(cell: Attributes): void {
    const value = valueOf(cell, this.paragraphs.join("\n"));
    if (value === "") return;
    const { name, merges } = this.sheets.at(-1)!;
    const { row: top, column: left } = this;
    const end = left + countIn(cell, "table:number-columns-repeated");
    this.width = Math.max(this.width, end);
    assertSheetFits(name, top + this.rowRepeats, this.width, this.reading);
    for (let column = left; column < end; column++) this.cells[column] = value;
    const bottom = top + countIn(cell, "table:number-rows-spanned") - 1;
    const right = left + countIn(cell, "table:number-columns-spanned") - 1;
    if (bottom > top || right > left) merges.push({ top, bottom, left, right });
  }
}

export async function odsSheets(content: Uint8Array, reading: Reading): Promise<Sheet[]> {
  const xml = strFromU8(content);
  if (!xml.includes("office:document-content"))
    throw reading.refusal("is a workbook with a password, or is damaged. Save it again with no password.");
  if (!xml.includes("</office:spreadsheet>"))
    throw reading.refusal("is an OpenDocument file with no sheets. Save its table as .ods or CSV.");
  const collector = new SheetCollector(reading);
  const parser = new Parser(collector, { xmlMode: true });
  for (let start = 0; start < xml.length; start += PIECE_CHARACTERS) {
    parser.write(xml.slice(start, start + PIECE_CHARACTERS));
    await reading.task.checkpoint(start / xml.length);
  }
  parser.end();
  return collector.sheets;
}
