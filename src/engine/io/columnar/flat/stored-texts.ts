import type { Utf8Dictionary } from "../../../table/utf8-dictionary";
import type { TextSpans } from "../../../table/utf8-pool";
import type { Wasm } from "../../../wasm/wasm";
import { MAX_CELL_CHARACTERS } from "../../limits";
import { Unusual } from "./field";

const TEXTS_A_BATCH = 256;

/** For the bytes of many texts at once, of which the longest has `longest`. */
export function assertUsualTexts({ routines }: Wasm, start: number, end: number, longest: number): void {
  if (longest > MAX_CELL_CHARACTERS || !routines.isUtf8(start, end)) throw new Unusual();
}

/** Collects texts and codes them many at a time, which is faster than one by one. */
export class TextBatch implements TextSpans {
  count = 0;
  readonly spans = new Int32Array(3 * TEXTS_A_BATCH);
  readonly source: DataView;
  private readonly dictionary: Utf8Dictionary;
  private readonly codes: Int32Array;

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
    this.dictionary.codeAll(this, this.codes, false);
    this.count = 0;
  }
}
