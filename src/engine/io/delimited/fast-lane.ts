import { SPARE_BYTES } from "../../table/utf8-pool";
import { viewOf } from "../bytes";
import { plainNumber } from "../cells/numbers";
import type { Collector } from "../grid/collector";
import { PlainNumberSink } from "../sinks/plain-number-sink";
import { assertUtf8 } from "../source/utf8";
import { RowGuard } from "./row-guard";
import { NO_BYTE, RowScanner } from "./row-scanner";
import type { Dialect } from "./split-types";

const LINE_FEED = 10;
const NO_VALUES = new Float64Array(0);

export function suitsFastLane({ separator, quote, cuts }: Dialect): boolean {
  return /^[,;|\t ]?$/.test(separator) && quote === '"' && !cuts;
}

/**
 * Takes ordinary rows straight from the bytes into the columns, without making strings. It stops at a row that
 * is unusual or may not be data, which the general reader then takes.
 */
export class FastLane {
  readonly scanner: RowScanner;
  private bytes = new Uint8Array(0);
  private length = 0;
  private readonly collector: Collector;

  constructor(collector: Collector, separator: string, chosenMissing: readonly string[] = []) {
    const doubtful = chosenMissing.flatMap((text) => plainNumber(text, ".") ?? plainNumber(text, ",") ?? []);
    const byte = separator ? separator.charCodeAt(0) : NO_BYTE;
    this.collector = collector;
    this.scanner = new RowScanner(byte, collector.width, new RowGuard(collector), doubtful);
  }

  /** Puts the next block behind the last `kept` bytes of the one before, and gives them all. */
  load(block: Uint8Array, kept: number): Uint8Array {
    const [{ scanner }, earlier, end] = [this, this.bytes, this.length];
    this.length = kept + block.length;
    if (this.length + SPARE_BYTES > earlier.length) {
      this.bytes = new Uint8Array(2 * this.length + SPARE_BYTES);
      scanner.source = viewOf(this.bytes);
    }
    this.bytes.set(earlier.subarray(end - kept, end));
    this.bytes.set(block, kept);
    assertUtf8(scanner.source, this.length);
    const loaded = this.bytes.subarray(0, this.length);
    scanner.limit = loaded.lastIndexOf(LINE_FEED) + 1;
    return loaded;
  }

  /** Takes rows from `start` on, and returns where the first one that it leaves begins. */
  run(start: number): number {
    const { collector, scanner } = this;
    const { sinks, capacity, width } = collector;
    for (let column = 0; column < width; column++) {
      const sink = sinks[column];
      const isPlain = sink instanceof PlainNumberSink;
      scanner.marks[column] = isPlain ? (sink.mark?.charCodeAt(0) ?? NO_BYTE) : 0;
      scanner.numbers[column] = isPlain ? sink.values : NO_VALUES;
    }
    scanner.position = start;
    scanner.lineCount = 0;
    for (let isFull = true; isFull;) {
      const first = collector.rowCount;
      collector.rowCount = scanner.scan(first, Math.min(capacity, first + scanner.batchRows));
      isFull = collector.rowCount === first + scanner.batchRows;
      for (let column = 0; column < width; column++) {
        const cells = scanner.cellsOf(column);
        if (cells) sinks[column].setBytes(cells);
      }
      // Only longer rows have these columns.
      for (const sink of sinks.slice(width))
        for (let row = first; row < collector.rowCount; row++) sink.set(row, "");
    }
    return scanner.position;
  }
}
