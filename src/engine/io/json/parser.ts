import { MAX_JSON_DEPTH } from "../limits";
import { afterComments } from "./comments";

/** The text ended inside a value. */
export const NEEDS_MORE = new Error("The JSON is incomplete.");

export class JsonFault extends Error {}

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
/** Python writes the last three, although JSON has no such words. */
const WORDS = new Map<string, unknown>([
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", NaN],
  ["Infinity", Infinity],
  ["-Infinity", -Infinity],
]);

/**
 * `JSON.parse` would move keys that look like integers, round long ids, and need the whole file as one
 * string. Here an object is a Map and a long integer is a bigint.
 * RFC 8259, "The JavaScript Object Notation (JSON) Data Interchange Format".
 */
export class JsonParser {
  text = "";
  at = 0;
  isComplete = false;
  repeatedKey?: string;

  /** The next character that is not white space, or "" at the end of the file. */
  peek(): string {
    while (this.text.charCodeAt(this.at) <= 32 || this.text.charCodeAt(this.at) === 0xfeff) this.at++;
    const next = this.text.charAt(this.at);
    if (next === "" && !this.isComplete) throw NEEDS_MORE;
    return next === "/" || next === "#" || next === "`" ? this.skipComments() : next;
  }

  private skipComments(): string {
    const end = afterComments(this.text, this.at);
    if (!this.isComplete && (end === this.text.length || "/`".includes(this.text[end]))) throw NEEDS_MORE;
    this.at = end;
    return this.text.charAt(end);
  }

  unexpected(wanted: string): JsonFault {
    const found = this.text.slice(this.at, this.at + 20).split(/[\r\n]/)[0];
    return new JsonFault(
      found
        ? `expected ${wanted} but found “${found}”`
        : `expected ${wanted} but the file ends, so it may be incomplete`,
    );
  }

  /** After an item: whether the list closes here. A comma before the bracket is accepted. */
  closes(bracket: string): boolean {
    if (this.peek() === ",") this.at++;
    else if (this.peek() !== bracket) throw this.unexpected(`a comma or ${bracket}`);
    return this.skip(bracket);
  }

  skip(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  value(depth = 0): unknown {
    if (depth > MAX_JSON_DEPTH)
      throw new JsonFault(`it is nested more than ${MAX_JSON_DEPTH} levels deep, which is the limit`);
    const first = this.peek();
    if (first === '"') return this.string();
    if (first === "[") {
      this.at++;
      const items: unknown[] = [];
      for (let isClosed = this.skip("]"); !isClosed; isClosed = this.closes("]"))
        items.push(this.value(depth + 1));
      return items;
    }
    if (first !== "{") return this.scalar();
    this.at++;
    const entries = new Map<string, unknown>();
    for (let isClosed = this.skip("}"); !isClosed; isClosed = this.closes("}")) {
      if (this.peek() !== '"') throw this.unexpected("a key in double quotes");
      const key = this.string();
      if (!this.skip(":")) throw this.unexpected("a colon");
      if (entries.has(key)) this.repeatedKey ??= key;
      entries.set(key, this.value(depth + 1));
    }
    return entries;
  }

  private string(): string {
    const { text, at } = this;
    let hasEscapes = false;
    let end = at + 1;
    for (; end < text.length && text.charCodeAt(end) !== 34; end++) {
      if (text.charCodeAt(end) === 92) [hasEscapes, end] = [true, end + 1];
    }
    if (end >= text.length)
      throw this.isComplete
        ? new JsonFault("a quotation mark is never closed, so the file may be incomplete")
        : NEEDS_MORE;
    let value = text.slice(at + 1, end);
    try {
      if (hasEscapes) value = JSON.parse(`"${value}"`);
    } catch {
      throw this.unexpected("text with valid escapes");
    }
    this.at = end + 1;
    return value;
  }

  private scalar(): unknown {
    const { text, at } = this;
    NUMBER.lastIndex = at;
    const end = NUMBER.test(text) ? NUMBER.lastIndex : at;
    // The piece may end inside "1e-5" or "-Infinity".
    if (!this.isComplete && end + 10 > text.length && !text.endsWith("\n")) throw NEEDS_MORE;
    if (end > at) {
      const digits = text.slice(at, end);
      this.at = end;
      return digits.length > 15 && digits.length < 400 && !/[.eE]/.test(digits)
        ? BigInt(digits)
        : Number(digits);
    }
    for (const [word, value] of WORDS) {
      if (!text.startsWith(word, at)) continue;
      this.at += word.length;
      return value;
    }
    throw this.unexpected("a value");
  }
}
