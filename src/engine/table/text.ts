import type { TextColumn, TokensColumn } from "./column";
import { Growable } from "./growable";

/** Gives each distinct text a code, in order of first appearance. */
export class Dictionary {
  readonly texts: string[] = [];
  private readonly codes = new Map<string, number>();

  codeOf(text: string): number {
    let code = this.codes.get(text);
    if (code === undefined) {
      code = this.texts.push(text) - 1;
      this.codes.set(text, code);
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
  return code < 0 ? null : column.dictionary[code];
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
