import type { TextColumn, TokensColumn } from "./column";
import { Growable } from "./growable";

const SAMPLED_CHARACTERS = 16;

/** A hash of the length and of a few characters spread over the text. */
function fingerprint(text: string): number {
  let hash = text.length;
  const stride = (text.length / SAMPLED_CHARACTERS) | 0;
  for (let at = text.length - 1; at >= 0; at -= stride)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x1000193);
  return hash >> 2;
}

/** Gives each distinct text a code, in order of first appearance. */
export class Dictionary {
  readonly texts: string[] = [];
  private readonly codes = new Map<string | number, number>();

  codeOf(text: string): number {
    // Hashing all of a long text is slow, so the first text with a fingerprint is filed under that.
    let key = text.length > 4 * SAMPLED_CHARACTERS ? fingerprint(text) : text;
    let code = this.codes.get(key);
    if (code !== undefined && key !== text && this.texts[code] !== text) code = this.codes.get((key = text));
    if (code === undefined) {
      code = this.texts.push(text) - 1;
      this.codes.set(key, code);
    }
    return code;
  }
}

export function textColumn(name: string, texts: readonly (string | null)[]): TextColumn {
  const dictionary = new Dictionary();
  const codes = Int32Array.from(texts, (text) => (text === null ? -1 : dictionary.codeOf(text)));
  return { type: "text", name, codes, dictionary: dictionary.texts };
}

export function textAt(column: TextColumn, row: number): string | null {
  const code = column.codes[row];
  return code < 0 ? null : column.dictionary.at(code)!;
}

export class TokensBuilder {
  private readonly dictionary = new Dictionary();
  private readonly codes = new Growable(Int32Array);
  private readonly offsets = new Growable(Uint32Array);
  private readonly missing = new Growable(Uint8Array);

  constructor() {
    this.offsets.push(0);
  }

  addRow(tokens: readonly string[] | null): void {
    for (const token of tokens ?? []) this.codes.push(this.dictionary.codeOf(token));
    this.offsets.push(this.codes.length);
    this.missing.push(tokens ? 0 : 1);
  }

  finish(name: string): TokensColumn {
    const missing = this.missing.finish();
    return {
      type: "tokens",
      name,
      offsets: this.offsets.finish(),
      codes: this.codes.finish(),
      dictionary: this.dictionary.texts,
      missing: missing.includes(1) ? missing : undefined,
    };
  }
}

export function tokensAt(column: TokensColumn, row: number): string[] {
  const codes = column.codes.subarray(column.offsets[row], column.offsets[row + 1]);
  return Array.from(codes, (code) => column.dictionary[code]);
}

/** By code point, as Spark orders text. JavaScript's `<` would put emoji before U+E000 to U+FFFF. */
export function compareCodePoints(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (a.codePointAt(at) ?? -1) - (b.codePointAt(at) ?? -1);
}
