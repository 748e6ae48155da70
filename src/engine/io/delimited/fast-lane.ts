import { Regions } from "../../wasm/memory";
import { borrowWasm, hasWasm, type Wasm } from "../../wasm/wasm";
import { plainNumber } from "../cells/numbers";
import type { Collector } from "../grid/collector";
import { kindOf } from "../grid/rows";
import { PlainNumberSink } from "../sinks/plain-number-sink";
import { assertUtf8 } from "../source/utf8";
import type { Dialect } from "./split-types";

const LINE_FEED = 10;
/** No UTF-8 text has this byte, so it stands for a separator or a decimal mark that is not there. */
const NO_BYTE = 0xff;
/** Not a power of two, at which the columns of a batch would compete for the same places in the processor's cache. */
const MOST_BATCH_ROWS = 1000;
const BATCH_CELLS = 2 ** 16;

export function suitsFastLane({ separator, quote, cuts }: Dialect): boolean {
  return /^[,;|\t ]?$/.test(separator) && quote === '"' && !cuts && hasWasm();
}

/** What one run of the lane took. */
export interface Taken {
  /** Where the first row that it left begins. */
  end: number;
  lineCount: number;
  sawPadding: boolean;
  sawLineBreaks: boolean;
  /** That row was left only because the bytes end inside its quotation marks. */
  isCutOff: boolean;
}

/** `wasm/assembly/rows.ts` describes each region. */
type Addresses = Record<
  "marks" | "numbers" | "spans" | "spanEnds" | "doubled" | "doubtful" | "heading" | "block",
  number
>;

/**
 * Takes ordinary rows straight from the bytes into the columns, without making strings. It stops at a row that
 * is unusual or may not be data, which the general reader then takes.
 */
export class FastLane {
  private wasm!: Wasm;
  private limit = 0;
  private readonly collector: Collector;
  private readonly separator: number;
  private readonly batchRows: number;
  private readonly doubtful: number[];
  private readonly witness: number;
  private readonly heading: Uint8Array;
  private readonly at: Addresses;

  constructor(collector: Collector, separator: string, chosenMissing: readonly string[] = []) {
    const { width, headerCells } = collector;
    this.collector = collector;
    this.separator = separator ? separator.charCodeAt(0) : NO_BYTE;
    this.batchRows = Math.max(8, Math.min(MOST_BATCH_ROWS, Math.floor(BATCH_CELLS / width)));
    this.doubtful = chosenMissing.flatMap((text) => plainNumber(text, ".") ?? plainNumber(text, ",") ?? []);
    this.witness = headerCells.findIndex((cell) => kindOf(cell) === "word");
    this.heading = new TextEncoder().encode(headerCells[this.witness]);
    const [regions, cells] = [new Regions(), this.batchRows * width];
    this.at = {
      marks: regions.add(width),
      numbers: regions.add(8 * cells),
      spans: regions.add(12 * cells),
      spanEnds: regions.add(4 * width),
      doubled: regions.add(8 * cells),
      doubtful: regions.add(8 * this.doubtful.length),
      heading: regions.add(this.heading.length),
      block: regions.end,
    };
  }

  /** Puts the next block behind what was `kept` of the one before, and gives them all. They last until an `await`. */
  load(kept: Uint8Array, block: Uint8Array): Uint8Array {
    const { at, doubtful, heading } = this;
    const { width, sinks, layout } = this.collector;
    const end = at.block + kept.length + block.length;
    const { routines, bytes, doubles } = (this.wasm = borrowWasm(end));
    bytes.set(kept, at.block);
    bytes.set(block, at.block + kept.length);
    assertUtf8(this.wasm, at.block, end);
    for (let column = 0; column < width; column++) {
      const sink = sinks[column];
      bytes[at.marks + column] = sink instanceof PlainNumberSink ? (sink.mark?.charCodeAt(0) ?? NO_BYTE) : 0;
    }
    doubles.set(doubtful, at.doubtful / 8);
    bytes.set(heading, at.heading);
    routines.prepareRows(
      this.separator,
      width,
      this.batchRows,
      at.marks,
      at.numbers,
      at.spans,
      at.spanEnds,
      at.doubled,
      at.doubtful,
      doubtful.length,
    );
    routines.guardRows(this.witness, at.heading, heading.length, layout.width - width);
    const loaded = bytes.subarray(at.block, end);
    this.limit = loaded.lastIndexOf(LINE_FEED) + 1;
    return loaded;
  }

  /** Takes rows from `start` on. */
  run(start: number): Taken {
    const { collector, batchRows, at } = this;
    const { routines } = this.wasm;
    routines.startRows(at.block + start, at.block + this.limit);
    for (let isFull = true; isFull;) {
      const first = collector.rowCount;
      collector.rowCount = routines.scanRows(first, Math.min(collector.capacity, first + batchRows));
      isFull = collector.rowCount === first + batchRows;
      if (collector.rowCount > first) this.store(first, collector.rowCount);
    }
    return {
      end: routines.position.value - at.block,
      lineCount: routines.lineCount.value,
      sawPadding: routines.sawPadding.value === 1,
      sawLineBreaks: routines.sawLineBreaks.value === 1,
      isCutOff: routines.isCutOff.value === 1,
    };
  }

  private store(firstRow: number, endRow: number): void {
    const { at, batchRows } = this;
    const { sinks, width } = this.collector;
    const { view, words, doubles } = this.wasm;
    for (let column = 0; column < width; column++) {
      const sink = sinks[column];
      const numbers = at.numbers / 8 + batchRows * column;
      if (sink instanceof PlainNumberSink)
        sink.values.set(doubles.subarray(numbers, numbers + endRow - firstRow), firstRow);
      const start = at.spans / 4 + 3 * batchRows * column;
      const end = words[at.spanEnds / 4 + column] / 4;
      if (end > start)
        sink.setBytes({ source: view, spans: words.subarray(start, end), count: (end - start) / 3 });
    }
    // Only longer rows have these columns.
    for (const sink of sinks.slice(width)) for (let row = firstRow; row < endRow; row++) sink.set(row, "");
  }
}
