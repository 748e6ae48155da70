type Flag = 0 | 1;

interface Variable<Value = number> {
  readonly value: Value;
}

/** What `assembly/index.ts` exports, where each is described. A position is an address in the module's memory. */
export interface Routines {
  tablesEnd(): number;
  POWERS: Variable;
  WIDEST_POWER: Variable;
  readDecimal(start: number, mark: number, target: number): number;
  isUtf8(start: number, end: number): Flag;
  packSnappy(start: number, end: number, to: number, lastSeen: number): number;
  unpackSnappy(input: number, inputEnd: number, output: number, outputEnd: number): Flag;

  readHybrid(input: number, inputEnd: number, width: number, output: number, count: number): number;
  ENDS_EARLY: Variable;
  TOO_LARGE: Variable;
  packTexts(input: number, inputEnd: number, count: number, output: number, spans: number): number;
  highest: Variable;
  sum: Variable;
  startsInside: Variable<Flag>;

  hashTexts(first: number, end: number, offsets: number, bytes: number, entries: number): void;
  startSieve(start: number, bits: number, oddNumber: number): void;
  markEntries(start: number, end: number): void;
  siftEntries(start: number, end: number, kept: number): number;

  keepWithin(values: number, mask: number, count: number, low: number, high: number): void;
  addChosen(values: number, mask: number, count: number, totals: number): void;

  shiftSlot(slot: number, rows: number, blockRows: number, mean: number): number;
  addProducts(block: number, size: number, blockRows: number, products: number): void;

  guardRows(witness: number, heading: number, headingLength: number, extraCells: number): void;
  prepareRows(
    separator: number,
    width: number,
    batchRows: number,
    marks: number,
    numbers: number,
    spans: number,
    spanEnds: number,
    doubled: number,
    doubtful: number,
    doubtfulCount: number,
  ): void;
  startRows(start: number, limit: number): void;
  scanRows(firstRow: number, endRow: number): number;
  position: Variable;
  lineCount: Variable;
  sawPadding: Variable<Flag>;
  sawLineBreaks: Variable<Flag>;
  isCutOff: Variable<Flag>;
}
