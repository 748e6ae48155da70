import type { Utf8Dictionary } from "./utf8-dictionary";
import type { TextSpans } from "./utf8-pool";

const TEXTS_A_BATCH = 256;

/** Collects texts and codes them many at a time, which is faster than one by one. An empty text is not missing. */
export class TextBatch implements TextSpans {
  count = 0;
  readonly spans = new Int32Array(3 * TEXTS_A_BATCH);
  /** Must hold the texts until they are flushed. */
  source: DataView;
  codes: Int32Array;
  private readonly dictionary: Utf8Dictionary;

  constructor(source: DataView, dictionary: Utf8Dictionary, codes: Int32Array) {
    this.source = source;
    this.dictionary = dictionary;
    this.codes = codes;
  }

  /** `codes[row]` is set by the next `flush` at the latest. */
  add(row: number, start: number, end: number): void {
    const at = 3 * this.count++;
    this.spans[at] = row;
    this.spans[at + 1] = start;
    this.spans[at + 2] = end;
    if (this.count === TEXTS_A_BATCH) this.flush();
  }

  flush(): void {
    if (this.count > 0) this.dictionary.codeAll(this, this.codes, false);
    this.count = 0;
  }
}
