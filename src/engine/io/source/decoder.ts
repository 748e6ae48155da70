import { TextDecoder } from "@exodus/bytes/encoding-browser.js";

/** Windows' names for encodings that the Encoding Standard lists under others. */
const ALIASES = new Map([
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
]);

export interface Decoder {
  readonly encoding: string;
  decode(bytes?: Uint8Array, options?: { stream?: boolean }): string;
}

/**
 * A decoder that follows the WHATWG Encoding Standard: the browser's own, or under Node the library's.
 * Node's own lacks GBK's euro sign and the syllables that CP949 adds to EUC-KR, among others.
 * https://encoding.spec.whatwg.org/
 */
export function decoderFor(label: string): Decoder {
  return new TextDecoder(ALIASES.get(label.trim().toLowerCase()) ?? label);
}
