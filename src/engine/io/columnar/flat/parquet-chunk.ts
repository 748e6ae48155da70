import type { Cells } from "./field";
import { isRunOfOnes, readHybrid, within } from "./hybrid";
import type { Decoder, LookUp } from "./parquet-decoders";
import type { Page } from "./parquet-pages";

/** Moves the `present` values at the start of `cells` to their rows. From the end, none is overwritten early. */
function spread(cells: Cells, present: number, levels: Int32Array, missing: number): void {
  for (let row = cells.length - 1, left = present; left <= row; row--)
    cells[row] = levels[row] === 1 ? cells[--left] : missing;
}

/** Turns the pages of a column into its cells, one row group after another. */
export class ChunkReader {
  private readonly decoder: Decoder;
  private readonly missing: number;

  constructor(decoder: Decoder, missing: number) {
    this.decoder = decoder;
    this.missing = missing;
  }

  private readValues(page: Page, lookUp: LookUp | undefined, cells: Cells): void {
    const { encoding, values, room } = page;
    if (cells.length === 0) return;
    if (encoding !== "RLE_DICTIONARY" && encoding !== "PLAIN_DICTIONARY")
      return this.decoder.decode(page, cells);
    if (!lookUp) throw new Error("a column lacks its dictionary");
    const [runs, width] = [within(values, 1), values.view.getUint8(0)];
    if (width === 0) return lookUp({ values: new Int32Array(cells.length), highest: 0, sum: 0 }, cells);
    lookUp(readHybrid(runs, width, cells.length, room.words), cells);
  }

  private readPage(page: Page, lookUp: LookUp | undefined, cells: Cells): void {
    const { count, room } = page;
    if (!page.levels || isRunOfOnes(page.levels, count)) return this.readValues(page, lookUp, cells);
    const { values: levels, sum: present } = readHybrid(page.levels, 1, count, room.levels);
    this.readValues(page, lookUp, cells.subarray(0, present));
    spread(cells, present, levels, this.missing);
  }

  /** Fills `cells` from the pages of one row group, and yields how many it has filled after each page. */
  *read(pages: Iterable<Page>, cells: Cells): Generator<number> {
    let lookUp: LookUp | undefined;
    let done = 0;
    for (const page of pages) {
      if (page.isDictionary) lookUp = this.decoder.dictionary(page);
      else {
        if (!(page.count >= 0 && page.count <= cells.length - done)) break;
        this.readPage(page, lookUp, cells.subarray(done, (done += page.count)));
        yield done;
        if (done === cells.length) return;
      }
    }
    throw new Error(`a column does not have the ${cells.length} rows of its row group`);
  }
}
