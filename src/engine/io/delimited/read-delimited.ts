import type { LoadedTable } from "../decisions";
import type { Collector } from "../grid/collector";
import { firstLinesOf, Grid } from "../grid/grid";
import { commentMark, type GridRow, kindOf } from "../grid/rows";
import type { Reading } from "../reading";
import { BLOCK_BYTES, decodeUtf8, lineBlocks } from "../source/blocks";
import { detectDialect } from "./dialect";
import { FastLane, suitsFastLane } from "./fast-lane";
import { planColumns, type Plans } from "./plan";
import { RowReader } from "./row-reader";
import { splitRows } from "./split";
import type { Dialect } from "./split-types";

/** How the file is cut up and which lanes run. The table must not depend on these. */
export interface Tuning {
  blockBytes: number;
  sampleCharacters: number;
  fastLane: boolean;
}

const COLUMNS_A_BLOCK = 256;

const TUNING: Tuning = { blockBytes: BLOCK_BYTES, sampleCharacters: 2 ** 15, fastLane: true };

/** Whole lines from the start of the file: enough to find the header and some rows below it. */
async function readSample(
  blob: Blob,
  reading: Reading,
  tuning: Tuning,
): Promise<{ text: string; isWhole: boolean }> {
  const wantedLines = 30 + (reading.options.headerLine ?? 0);
  let text = "";
  let [lines, dataLines] = [0, 0];
  for await (const { bytes } of lineBlocks(blob, reading, Math.min(tuning.blockBytes, 2 ** 14))) {
    for (const line of decodeUtf8(bytes).match(/[^\r\n]*(?:\r\n?|\n|$)/g) ?? []) {
      if (line === "") continue;
      const isEnough = text.length > tuning.sampleCharacters && lines >= wantedLines && dataLines >= 20;
      if (isEnough || (text.length > 2 ** 20 && lines > wantedLines - 27)) return { text, isWhole: false };
      text += line;
      lines++;
      if (!/^[#%]|^\s*$/.test(line)) dataLines++;
    }
  }
  return { text, isWhole: true };
}

/** Names that are all in quotation marks, above numbers that are not, are a header whatever they look like. */
function hasQuotedHeader(text: string, [first, second]: GridRow[], { separator }: Dialect): boolean {
  if (!second || second.cells.length !== first.cells.length) return false;
  const quotedNames = first.cells.map((cell) => `"${cell.replaceAll('"', '""')}"`).join(separator);
  if (!text.startsWith(quotedNames)) return false;
  if (commentMark(first.cells[0])) return true;
  const below = text
    .slice(quotedNames.length)
    .trimStart()
    .split(/[\r\n]/, 1)[0];
  return (separator ? below.split(separator) : [below]).some((cell) => kindOf(cell) === "number");
}

/**
 * Room for the rows that the file seems to hold, in one step rather than by doubling. The step waits
 * for a fair part of the file, since a guess that falls short means a second copy of the whole table.
 */
function makeRoom(collector: Collector, rowsInBlock: number, fraction: number): void {
  const { rowCount, capacity } = collector;
  const expected = rowCount / fraction;
  if (capacity >= Math.min(expected, rowCount + 2 * rowsInBlock)) return;
  const wanted = Math.max(expected * 1.05, capacity * 1.2);
  collector.reserve(fraction < 1 / 128 ? wanted / 64 + 2 * rowsInBlock : wanted);
}

/**
 * Reads all rows, again with other plans if a column does not fit its own. That costs less memory than keeping
 * every number's text in case it is needed.
 */
async function readRows(
  blob: Blob,
  dialect: Dialect,
  grid: Grid,
  { plans, marks }: Plans,
  reading: Reading,
  { blockBytes: usualBytes, fastLane }: Tuning,
): Promise<{ collector: Collector; reader: RowReader }> {
  const { missing, footerRows = 0 } = reading.options;
  // A block costs some work for each column, so it must hold enough rows.
  const blockBytes = usualBytes * Math.min(4, Math.max(1, Math.ceil(plans.length / COLUMNS_A_BLOCK)));
  let usesLane = fastLane && suitsFastLane(dialect) && plans.length > 0;
  /** Passes are given up at their first misfit, until that has cost as much as one whole pass. */
  let wasted = 0;
  for (;;) {
    const collector = grid.collector(plans);
    const { sinks } = collector;
    const lane = usesLane ? new FastLane(collector, dialect.separator, missing) : undefined;
    const reader = new RowReader(dialect, collector, lane, reading);
    const hasFailed = (): boolean => sinks.some(({ nextPlan }) => nextPlan);
    let done = 0;
    for await (const { bytes, fraction } of lineBlocks(blob, reading, blockBytes)) {
      const rowsBefore = collector.rowCount;
      collector.isNearEnd = (1 - fraction) * blob.size < 8 * blockBytes;
      reader.read(bytes, fraction === 1);
      done = fraction;
      if (wasted + fraction < 1 && hasFailed()) break;
      makeRoom(collector, collector.rowCount - rowsBefore, fraction);
      await reading.task.checkpoint(fraction);
    }
    wasted += done;
    if (done === 1) for (const sink of sinks) sink.close();
    // A long footer may reach back into rows that the lane has stored.
    if (lane && done === 1 && collector.held.length < footerRows) usesLane = false;
    else if (!hasFailed()) return { collector, reader };
    for (const [at, { nextPlan }] of sinks.entries())
      if (nextPlan)
        [plans[at], marks[at]] = [nextPlan, nextPlan.kind === "plain numbers" ? nextPlan.mark : undefined];
  }
}

/**
 * Reads RFC 4180, "Common Format and MIME Type for Comma-Separated Values (CSV) Files", and the dialects
 * that depart from it.
 */
export async function readDelimited(blob: Blob, reading: Reading, tuning = TUNING): Promise<LoadedTable> {
  const { text, isWhole } = await readSample(blob, reading, tuning);
  if (isWhole && /^[\s,;]*$/.test(text)) throw reading.emptyFile();
  const stated = /^"?sep=(.)"?[\r\n]/i.exec(text)?.[1];
  const dialect = detectDialect(text, reading.options, stated);
  const lineEnds = new Set(text.match(/\r\n?|\n/g) as ("\n" | "\r\n" | "\r")[] | null);
  Object.assign(reading.decided, {
    separator: dialect.separator,
    quote: dialect.quote,
    lineEnd: [...lineEnds][0] ?? "\n",
  });

  let split = splitRows(text, dialect, isWhole);
  if (split.rows.length === 0) split = splitRows(text, dialect, true);
  const sample = split.rows.map((cells, at) => ({ cells, line: split.lines[at] + 1 }));
  if (stated) sample[0].cells = [];
  const grid = new Grid(sample, reading, hasQuotedHeader(text, sample, dialect));
  reading.decided.firstLines = firstLinesOf(text.trimEnd().split(/\r\n?|\n/, 120), grid.layout);
  if (!isWhole) grid.showFirstRows();
  const planned = isWhole ? { plans: [], marks: [] } : await planColumns(grid, sample, reading);
  const { collector, reader } = await readRows(blob, dialect, grid, planned, reading, tuning);
  const { strays, quirks } = reader;

  for (const quirk of quirks) reading.quirk(quirk);
  if (lineEnds.size > 1 && !quirks.has("multiline-cells")) reading.quirk("mixed-line-ends");
  if (strays.count > 0) {
    reading.quirk("stray-quotes");
    reading.notice(
      "warning",
      `Quotation marks do not pair up on ${strays.describe("line")}. The stray ones were kept as text; check these rows.`,
    );
  }
  if (
    dialect.separator === "" &&
    reading.options.separator === undefined &&
    sample.some(({ cells }) => cells[0]?.includes(",") && !text.includes(`"${cells[0]}`))
  ) {
    reading.notice(
      "info",
      "The file was read as one column, because its first line has no separator. Its commas were taken as part of the values.",
      { label: "Split at commas", importOptions: { separator: "," } },
    );
  }
  return grid.finish("delimited", collector, planned.marks);
}
