import { countOf, listOf, shorten } from "../../wording";
import { inferColumns } from "../cells/infer";
import type { DecimalMark } from "../cells/numbers";
import type { LoadedTable, ReadDecisions } from "../decisions";
import type { ReadColumn, Reading } from "../reading";
import type { Plan } from "../sinks/sink";
import { Collector } from "./collector";
import { findLayout, type Layout } from "./layout";
import { extentOf, type GridRow, kindOf, usualCount } from "./rows";
import { distinctNames, headingsOf, noticeRenamed, withoutCommentMark } from "./names";
import { noticeHeader, noticeRows, noticeTotal } from "./notices";

/** R writes no heading above its row names, which are distinct words or the row numbers. */
function startsWithRowNames(headings: string[], body: GridRow[], reading: Reading): boolean {
  if (
    headings.length === 0 ||
    body.length < 2 ||
    body.some(({ cells }) => cells.length !== headings.length + 1)
  )
    return false;
  const firsts = body.map(({ cells }) => cells[0]);
  if (body.every(({ cells }) => cells.at(-1) === "") || new Set(firsts).size < firsts.length) return false;
  // With commas, R's write.csv does give the column a blank heading, so an extra cell has another cause.
  if (reading.decided.separator === ",") return false;
  return firsts.every(
    (cell, at) => cell === String(at + 1) || cell === String(at) || kindOf(cell) === "word",
  );
}

/** When only one of two equally wide tables has a header, the second takes the first one's names by position. */
function borrowedHeadings({ header, width }: Layout, { first }: Reading): string[] | undefined {
  if (!first || (first.decided.headerRows === 0) === (header.length === 0)) return undefined;
  const headings = first.headings();
  const isMatched = header[0]?.cells.some((cell) => first.column(cell));
  return headings.length === width && !isMatched ? headings : undefined;
}

/** Enough of the file's top to show the header with some lines around it. */
export function firstLinesOf(lines: string[], { headerLine }: Layout): string[] {
  return lines.slice(0, Math.min(headerLine + 5, 120)).map((line) => shorten(line, 240));
}

/** Turns rows of cell texts, from a text file or a sheet, into a table. */
export class Grid {
  readonly layout: Layout;
  private readonly headings: string[];
  private readonly width: number;
  private readonly hasRowNames: boolean;
  private readonly isBorrowed: boolean;
  /** The sample's rows of data. */
  private readonly body: GridRow[];
  private readonly reading: Reading;

  /** `sample` is the top of the grid. `hasHeader` is for callers that know the first row to be one. */
  constructor(sample: GridRow[], reading: Reading, hasHeader = false) {
    const { options } = reading;
    if (!sample.some(({ cells }) => cells.length > 0)) throw reading.emptyFile();
    const layout = findLayout(
      sample,
      hasHeader && !options.headerLine ? { headerLine: 1, headerRows: options.headerRows ?? 1 } : options,
      reading.first,
    );
    if (!layout) {
      throw reading.refusal(
        `has no rows from line ${options.headerLine} on. Choose an earlier header line.`,
        { label: "Detect the header", importOptions: { headerLine: undefined } },
      );
    }
    this.reading = reading;
    this.layout = layout;
    const written = headingsOf(this.layout.header);
    const headings = hasHeader ? written : withoutCommentMark(written, this.layout.width);
    const body = sample.filter(({ cells, line }) => line >= this.layout.dataLine && cells.length > 0);
    this.hasRowNames = startsWithRowNames(headings, body, reading);
    const borrowed = borrowedHeadings(layout, reading);
    this.isBorrowed = borrowed !== undefined;
    this.headings = borrowed ?? (this.hasRowNames ? ["", ...headings] : headings);
    this.body = body;
    const usual = usualCount(body.map(({ cells }) => cells.length));
    const isPadding = (count: number): boolean => count > usual && count > extentOf(this.headings);
    this.width =
      this.headings.length === 0
        ? this.layout.width
        : isPadding(this.headings.length)
          ? Math.max(usual, extentOf(this.headings))
          : this.headings.length;
  }

  showFirstRows(): void {
    this.reading.showFirstRows(() => ({
      names: this.namesFor(this.width),
      rows: this.body.map(({ cells }) => cells),
    }));
  }

  collector(plans: Plan[] = []): Collector {
    return new Collector(this.layout, this.width, plans, this.reading);
  }

  namesFor(count: number): string[] {
    return distinctNames(Array.from({ length: count }, (_, at) => this.headings[at] ?? ""));
  }

  /** `marks` are the decimal marks that columns are known to use, by position. */
  async finish(
    format: ReadDecisions["format"],
    collector: Collector,
    marks: (DecimalMark | undefined)[] = [],
  ): Promise<LoadedTable> {
    const { reading, layout } = this;
    const { sinks, rowCount } = collector;
    const names = this.namesFor(sinks.length);
    const positions = [...sinks.keys()].filter((at) => {
      const isInnerGap = layout.header.length === 0 && at > 0 && at < sinks.length - 1;
      return this.headings[at] || isInnerGap || !sinks[at].isEmpty(rowCount);
    });
    if (positions.length === 0) throw reading.emptyFile();
    noticeHeader(layout, this.headings, this.isBorrowed, reading);
    if (this.hasRowNames) {
      reading.quirk("row-names");
      reading.notice(
        "warning",
        "The header has one name fewer than the rows have cells, so the first column was taken to hold row names. Check that the names are above the right columns.",
      );
    }
    noticeRows(collector, reading);
    if (positions.length < sinks.length) {
      const kept = new Set(positions);
      const dropped = [...sinks.keys()].filter((at) => !kept.has(at)).map((at) => String(at + 1));
      reading.quirk("dropped-columns");
      reading.notice(
        "info",
        `Left out ${countOf(dropped.length, "column")} with no name and no values (number ${listOf(dropped)}).`,
      );
    }
    if (layout.header.length > 0)
      noticeRenamed(
        positions.map((at) => this.headings[at] ?? ""),
        positions.map((at) => names[at]),
        reading,
      );

    const texts = positions.map((at) => sinks[at].texts(names[at], rowCount));
    const inferred = await inferColumns(
      texts.filter((column) => column !== undefined),
      reading,
      marks,
    );
    let next = 0;
    const read = positions.map((at, place): ReadColumn =>
      sinks[at].finish(names[at], rowCount, texts[place] && inferred.columns[next++], reading),
    );
    noticeTotal(
      read.map(({ column }) => column),
      collector,
      reading,
    );
    Object.assign(reading.decided, {
      headerLine: layout.headerLine,
      headerRows: layout.header.length,
      header: layout.header.map(({ cells }) => cells),
      dataLine: this.body[0]?.line ?? layout.dataLine,
    });
    if (collector.comment) reading.decided.comment = collector.comment;
    return reading.finish(format, rowCount, read, positions);
  }
}

function topOf(rows: GridRow[], { options }: Reading): GridRow[] {
  const firstFilled = rows.findIndex(({ cells }) => cells.length > 0);
  return rows.slice(0, Math.max(0, firstFilled, options.headerLine ?? 0) + 300);
}

export function layoutOf(rows: GridRow[], reading: Reading): Layout {
  return new Grid(topOf(rows, reading), reading).layout;
}

/** For a grid that is in memory already. */
export async function readGrid(
  format: ReadDecisions["format"],
  rows: GridRow[],
  reading: Reading,
  marks: DecimalMark[] = [],
): Promise<LoadedTable> {
  const grid = new Grid(topOf(rows, reading), reading);
  const collector = grid.collector();
  collector.reserve(rows.length);
  reading.decided.firstLines = firstLinesOf(
    rows.slice(0, 120).map(({ cells }) => cells.slice(0, 50).join("\t")),
    grid.layout,
  );
  for (const { cells, line } of rows) {
    collector.add(cells, line);
    if (line % 4096 === 0) await reading.task.checkpoint(line / rows.length);
  }
  return grid.finish(format, collector, marks);
}
