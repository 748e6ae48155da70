import { inferColumns } from "../cells/infer";
import { type DecimalMark, looksLikeNumber } from "../cells/numbers";
import type { LoadedTable, Quirk } from "../decisions";
import type { Collector } from "../grid/collector";
import { ColumnSink, type Plan } from "../grid/column-sink";
import { firstLinesOf, Grid } from "../grid/grid";
import { commentMark, type GridRow, kindOf } from "../grid/rows";
import { cellTooLong, MAX_ROW_CHARACTERS } from "../limits";
import { Places, Reading } from "../reading";
import { BLOCK_BYTES, decodeUtf8, lineBlocks } from "../source/blocks";
import { detectDialect } from "./dialect";
import { FastLane } from "./fast-lane";
import { splitRows } from "./split";
import type { Dialect } from "./split-types";
import { allTexts } from "../../table/text-list";

/** How the file is cut up and which lanes run. The table must not depend on these. */
export interface Tuning {
  blockBytes: number;
  sampleCharacters: number;
  fastLane: boolean;
}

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

/** Tries the sample, to learn which columns can go straight into their final arrays. */
async function planColumns(
  grid: Grid,
  sample: GridRow[],
  reading: Reading,
): Promise<{ plans: Plan[]; marks: (DecimalMark | undefined)[] }> {
  const collector = grid.collector();
  for (const { cells, line } of sample) collector.add(cells, line);
  const names = grid.namesFor(collector.sinks.length);
  const texts = collector.sinks.map((sink, at) => sink.texts(names[at], collector.rowCount));
  const trial = new Reading(reading.fileName, reading.options, reading.task, reading.first);
  trial.decided.separator = reading.decided.separator;
  const { columns, provenMarks } = await inferColumns(texts, trial);
  const plans = columns.map(({ column, details }, at): Plan => {
    const mark = details?.decimal ?? provenMarks[at] ?? ".";
    const plan: Plan =
      column.type === "number"
        ? { mode: "number", mark }
        : { mode: column.type === "date" ? "date" : "text" };
    const probe = new ColumnSink(plan, reading.options.missing);
    const { dictionary } = texts[at];
    // Whether 1,234 is a thousand is for the whole column to decide.
    const isOpen =
      !provenMarks[at] &&
      (mark === "," || reading.decided.separator === ";") &&
      allTexts(dictionary).some((text) => /[.,]\d{3}$/.test(text));
    return plan.mode !== "text" &&
      !isOpen &&
      allTexts(dictionary).every((text) => probe.valueOf(text) !== undefined)
      ? plan
      : { mode: "text" };
  });
  return { plans, marks: provenMarks.map((mark, at) => (plans[at].mode === "number" ? mark : undefined)) };
}

function canUseFastLane({ separator, quote, cuts }: Dialect, plans: Plan[], reading: Reading): boolean {
  const hasNumbersForMissing = reading.options.missing?.some(looksLikeNumber) ?? false;
  return (
    /^[,;|\t]?$/.test(separator) &&
    quote === '"' &&
    !cuts &&
    !hasNumbersForMissing &&
    plans.some(({ mode }) => mode !== "text")
  );
}

interface Pass {
  strays: Places;
  quirks: Set<Quirk>;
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

async function readRows(
  blob: Blob,
  dialect: Dialect,
  collector: Collector,
  lane: FastLane | undefined,
  reading: Reading,
  blockBytes: number,
): Promise<Pass> {
  const pass: Pass = { strays: new Places(), quirks: new Set() };
  let line = 1;
  let open = "";
  let retryAt = 0;
  for await (const { bytes, fraction } of lineBlocks(blob, reading, blockBytes)) {
    const rowsBefore = collector.rowCount;
    const taken = lane && open === "" && line >= collector.layout.dataLine ? lane.run(bytes) : 0;
    line += collector.rowCount - rowsBefore;
    open += decodeUtf8(bytes.subarray(taken));
    // A cell that spans many blocks is only tried again once its text has doubled.
    if (open !== "" && (open.length >= retryAt || fraction === 1)) {
      const split = splitRows(open, dialect, fraction === 1);
      if (split.unclosedLine !== undefined) {
        throw reading.refusal(
          `has a quotation mark on line ${line + split.unclosedLine} that is never closed, so the file may be incomplete. Close the quote, or read quotation marks as ordinary text.`,
          { label: "Read quotation marks as text", importOptions: { quote: "" } },
        );
      }
      for (let row = 0; row < split.rows.length; row++)
        collector.add(split.rows[row], line + split.lines[row]);
      for (const stray of split.strayLines)
        if (line + stray >= collector.layout.headerLine) pass.strays.add(line + stray);
      for (const quirk of split.quirks) pass.quirks.add(quirk);
      line += split.lineCount;
      open = open.slice(split.used);
      retryAt = open.length * 2;
    }
    if (open.length > MAX_ROW_CHARACTERS) throw cellTooLong(reading.fileName, `from line ${line}`);
    makeRoom(collector, collector.rowCount - rowsBefore, fraction);
    await reading.task.checkpoint(fraction);
  }
  if (lane?.sawPadding) pass.quirks.add("padded-cells");
  return pass;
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
  const { plans, marks } = isWhole ? { plans: [], marks: [] } : await planColumns(grid, sample, reading);
  for (;;) {
    const collector = grid.collector(plans);
    const useLane = tuning.fastLane && canUseFastLane(dialect, plans, reading);
    const lane = useLane ? new FastLane(collector, dialect.separator || "\0") : undefined;
    const { strays, quirks } = await readRows(blob, dialect, collector, lane, reading, tuning.blockBytes);
    const failed = [...collector.sinks.keys()].filter((at) => collector.sinks[at].mode === "failed");
    // Reading the file again costs less memory than keeping every number's text in case it is needed.
    for (const at of failed) [plans[at], marks[at]] = [{ mode: "text" }, undefined];
    if (failed.length > 0) continue;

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
    return grid.finish("delimited", collector, marks);
  }
}
