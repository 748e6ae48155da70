import { FIRST_FREE } from "../../wasm/memory";
import { borrowWasm } from "../../wasm/wasm";
import { assertUtf8, textOf } from "../source/utf8";
import { FieldCells } from "./field-cells";
import type { Field, Records } from "./records";

const LINE_FEED = 10;
const RETURN = 13;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const COLON = 58;
const BACKSLASH = 92;
const OPEN = 123;
const CLOSE = 125;
/** The first four letters of each, as one little-endian word. */
const NULL = 0x6c6c756e;
const TRUE = 0x65757274;
const FALSE = 0x736c6166;
/** The general reader looks at longer numbers, since they may be ids. */
const LONGEST_WHOLE_NUMBER = 15;
/** The addresses of the last number, and of the bytes. */
const NUMBER = FIRST_FREE;
const BLOCK = FIRST_FREE + 16;

/** The next quotation mark, control character or backslash. Warren, "Hacker's Delight", 2nd edition, section 6-1. */
function nextInJsonString(source: DataView, from: number): number {
  for (let at = from; ; at += 4) {
    // This swaps the quotation mark with the space, which follows the control characters.
    const word = source.getInt32(at, true) ^ 0x02020202;
    const others = word ^ 0x5e5e5e5e;
    // The lowest bit marks the first byte that is below 0x21 in `word`, or 0 in `others`.
    const stops = (((word - 0x21212121) & ~word) | ((others - 0x01010101) & ~others)) & 0x80808080;
    if (stops !== 0) return at + ((31 - Math.clz32(stops & -stops)) >> 3);
  }
}

/** A key that has been met, with what the lane remembers of it. */
interface Key {
  field: Field;
  /** With both quotation marks. */
  written: Uint8Array;
  /** The key that came next last time, and the first one in its value. */
  next: Key | undefined;
  inner: Key | undefined;
  /** The last line that had it, and its value there. A string without escapes is left in the bytes. */
  line: number;
  value: unknown;
  number: number;
  start: number;
  end: number;
}

const IN_BYTES = Symbol("a string");
const IN_NUMBER = Symbol("a number");

/**
 * Takes ordinary lines of JSON Lines straight from the bytes into the records: objects of known keys whose
 * values are scalars or further objects. It stops at any other line, which the general parser then takes.
 */
export class RecordLane {
  private wasm = borrowWasm(BLOCK);
  private source = this.wasm.view;
  private limit = 0;
  private line = 0;
  private readonly keys = new Map<Field, Key>();
  private readonly root: Key;
  private readonly found: Key[] = [];
  private foundCount = 0;
  private readonly records: Records;

  constructor(records: Records) {
    this.records = records;
    this.root = this.keyOf(records.root, new Uint8Array(0));
  }

  /** The block lasts until an `await`. */
  load(block: Uint8Array): void {
    this.wasm = borrowWasm(BLOCK + block.length);
    this.source = this.wasm.view;
    this.wasm.bytes.set(block, BLOCK);
    assertUtf8(this.wasm, BLOCK, BLOCK + block.length);
    this.limit = BLOCK + block.lastIndexOf(LINE_FEED) + 1;
  }

  /** Takes lines from `start` on, one row each, and returns where the first one that it leaves begins. */
  run(start: number): number {
    const { records, source } = this;
    let taken = BLOCK + start;
    while (taken < this.limit) {
      this.line++;
      this.foundCount = 0;
      let end = this.takeObject(this.root, taken);
      if (end >= 0 && source.getUint8(end) === RETURN) end++;
      if (end < 0 || source.getUint8(end) !== LINE_FEED) break;
      this.store(records.rowCount++);
      taken = end + 1;
    }
    for (const { cells } of this.keys.keys()) cells?.flush();
    return taken - BLOCK;
  }

  private store(row: number): void {
    for (let at = 0; at < this.foundCount; at++) {
      const { field, value, number, start, end } = this.found[at];
      const cells = (field.cells ??= new FieldCells());
      if (value === IN_BYTES) cells.setBytes(row, this.source, start, end);
      else if (value === IN_NUMBER) cells.setNumber(row, number);
      else cells.set(row, value);
    }
  }

  private afterSpace(at: number): number {
    return this.source.getUint8(at) === SPACE ? at + 1 : at;
  }

  /** Like the other `take` methods, it returns where the value ends, or −1 to refuse the line. */
  private takeObject(parent: Key, start: number): number {
    const { source } = this;
    if (source.getUint8(start) !== OPEN) return -1;
    let before: Key | undefined;
    for (let at = start + 1; ;) {
      at = this.afterSpace(at);
      let key = before ? before.next : parent.inner;
      if (!key || !this.isWrittenAt(key.written, at)) {
        key = this.findKey(parent.field, at);
        if (before) before.next = key;
        else parent.inner = key;
      }
      if (!key || key.line === this.line || source.getUint8((at += key.written.length)) !== COLON) return -1;
      key.line = this.line;
      at = this.takeValue(key, this.afterSpace(at + 1));
      if (at < 0) return -1;
      const next = source.getUint8(at++);
      if (next !== COMMA) return next === CLOSE ? at : -1;
      before = key;
    }
  }

  private isWrittenAt(written: Uint8Array, start: number): boolean {
    const { source } = this;
    for (let at = 0; at < written.length; at++) if (source.getUint8(start + at) !== written[at]) return false;
    return true;
  }

  private findKey(parent: Field, start: number): Key | undefined {
    if (this.source.getUint8(start) !== QUOTE) return undefined;
    const end = nextInJsonString(this.source, start + 1);
    if (this.source.getUint8(end) !== QUOTE) return undefined;
    const field = parent.children?.get(textOf(this.source, start + 1, end));
    return field && (this.keys.get(field) ?? this.keyOf(field, this.wasm.bytes.slice(start, end + 1)));
  }

  private keyOf(field: Field, written: Uint8Array): Key {
    const key = {
      field,
      written,
      next: undefined,
      inner: undefined,
      line: 0,
      value: null,
      number: NaN,
      start: 0,
      end: 0,
    };
    this.keys.set(field, key);
    return key;
  }

  private takeValue(key: Key, start: number): number {
    const { source } = this;
    const word = source.getInt32(start, true);
    const first = word & 0xff;
    if (first === OPEN) return this.takeObject(key, start);
    this.found[this.foundCount++] = key;
    if (first === QUOTE) return this.takeString(key, start + 1);
    if (word === NULL || word === TRUE) {
      key.value = word === TRUE || null;
      return start + 4;
    }
    if (word === FALSE) {
      key.value = false;
      return source.getUint8(start + 4) === "e".charCodeAt(0) ? start + 5 : -1;
    }
    const end = this.wasm.routines.readDecimal(start, POINT, NUMBER);
    const value = source.getFloat64(NUMBER, true);
    if (end === 0 || source.getUint8(first === MINUS ? start + 1 : start) === POINT) return -1;
    key.value = IN_NUMBER;
    key.number = value;
    return end - start > LONGEST_WHOLE_NUMBER && Math.floor(value) === value ? -1 : end;
  }

  private takeString(key: Key, start: number): number {
    const { source } = this;
    let end = nextInJsonString(source, start);
    key.value = IN_BYTES;
    key.start = start;
    key.end = end;
    // The character after a backslash is ASCII in any valid escape.
    while (source.getUint8(end) === BACKSLASH && source.getInt8(end + 1) >= SPACE)
      end = nextInJsonString(source, end + 2);
    if (source.getUint8(end) !== QUOTE) return -1;
    try {
      if (end > key.end) key.value = JSON.parse(textOf(source, start - 1, end + 1));
    } catch {
      return -1;
    }
    return end + 1;
  }
}
