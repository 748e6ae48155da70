import { UserError } from "../problems";
import { Dictionary } from "../table/text";
import { Utf8Dictionary } from "../table/utf8-dictionary";
import { SPARE_BYTES } from "../table/utf8-pool";
import type { Texts } from "./cells";

/** Collects the texts that a function gives, in order of their rows. A row that gets none is missing. */
export interface ResultTexts {
  set(row: number, text: string): void;
  finish(): Texts;
}

/** About what a browser tab can still hold. */
const MOST_BYTES = 2 ** 29;

export function assertRoomFor(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new UserError(
      "The formula makes more text than fits in memory. Make shorter texts, or use fewer rows.",
    );
}

class StringResults implements ResultTexts {
  private readonly codes: Int32Array;
  private readonly dictionary = new Dictionary();
  private characters = 0;

  constructor(codes: Int32Array) {
    this.codes = codes;
  }

  set(row: number, text: string): void {
    const known = this.dictionary.texts.length;
    this.codes[row] = this.dictionary.codeOf(text);
    if (this.codes[row] === known) assertRoomFor(2 * (this.characters += text.length));
  }

  finish(): Texts {
    return { values: this.codes, dictionary: this.dictionary.texts };
  }
}

const BATCH_TEXTS = 512;
const BATCH_CHARACTERS = 2 ** 16;
const encoder = new TextEncoder();

/** Encodes a batch at a time, so that no string lives long enough to burden the garbage collector. */
class ByteResults implements ResultTexts {
  private readonly codes: Int32Array;
  private readonly dictionary = new Utf8Dictionary();
  private readonly spans = new Int32Array(3 * BATCH_TEXTS);
  private bytes = new Uint8Array(0);
  private batch: string[] = [];
  private characters = 0;

  constructor(codes: Int32Array) {
    this.codes = codes;
  }

  set(row: number, text: string): void {
    this.spans[3 * this.batch.length] = row;
    this.characters += text.length;
    if (this.batch.push(text) < BATCH_TEXTS && this.characters < BATCH_CHARACTERS) return;
    this.flush();
    this.dictionary.expectRows(row + 1, this.codes.length);
  }

  private flush(): void {
    const { batch, spans, characters } = this;
    if (this.bytes.length < 3 * characters + SPARE_BYTES)
      this.bytes = new Uint8Array(4 * characters + SPARE_BYTES);
    const { bytes } = this;
    const isAscii = encoder.encodeInto(batch.join(""), bytes).written === characters;
    for (let at = 0, end = 0; at < batch.length; at++) {
      spans[3 * at + 1] = end;
      spans[3 * at + 2] = end += isAscii
        ? batch[at].length
        : encoder.encodeInto(batch[at], bytes.subarray(end)).written;
    }
    this.dictionary.codeAll(
      { source: new DataView(bytes.buffer), spans, count: batch.length },
      this.codes,
      false,
    );
    assertRoomFor(this.dictionary.byteLength);
    this.batch = [];
    this.characters = 0;
  }

  finish(): Texts {
    this.flush();
    return { values: this.codes, dictionary: this.dictionary.texts() };
  }
}

const MOST_STRINGS = 2 ** 16;

export function resultTexts(rowCount: number): ResultTexts {
  const codes = new Int32Array(rowCount).fill(-1);
  return rowCount > MOST_STRINGS ? new ByteResults(codes) : new StringResults(codes);
}
