import { hasWasm } from "../wasm/wasm";
import { findRepeats } from "./repeated-texts";
import type { TextList } from "./text-list";
import { Utf8Dictionary } from "./utf8-dictionary";
import { hashOf, type TextSpans } from "./utf8-pool";

/** So many texts, nearly all new, are names or ids. */
const TELLING_COUNT = 2 ** 15;

/**
 * The dictionary of a column that is being read. While its texts are nearly all new, it does not look them up,
 * but finds the few repeats together at the end. Its codes are therefore provisional until `finish`.
 */
export class ColumnDictionary extends Utf8Dictionary {
  private state: "looking up" | "appending" | "looking up again" = "looking up";
  private checks = 0;
  private hits = 0;

  override codeOfBytes(source: DataView, start: number, end: number): number {
    if (this.state !== "appending") return super.codeOfBytes(source, start, end);
    return this.pool.append(source, start, end);
  }

  override codeAll(texts: TextSpans, codes: Int32Array, emptyIsMissing = true): void {
    const { source, spans, count } = texts;
    const { pool } = this;
    const areMostlyNew = pool.length > TELLING_COUNT && pool.length > 0.7 * this.lookUps;
    if (this.state === "looking up" && areMostlyNew && hasWasm()) this.state = "appending";
    if (this.state === "appending" && count > 0) this.checkOne(source, spans[1], spans[2]);
    if (this.state === "appending") pool.appendAll(texts, codes, emptyIsMissing);
    else super.codeAll(texts, codes, emptyIsMissing);
  }

  /** The first texts may come again, as ids do in each further month of a table. */
  private checkOne(source: DataView, start: number, end: number): void {
    this.checks++;
    if (end > start && this.find(hashOf(source, start, end, this.skipsMiddle), source, start, end) >= 0)
      this.hits++;
    if (this.hits < 4 + this.checks / 32) return;
    this.state = "looking up again";
    this.grow();
  }

  /** Gives the distinct texts, and makes `codes`, which are all that it gave out, refer to them. */
  finish(codes: Int32Array): TextList {
    const { pool } = this;
    const { repeats, originals } =
      this.state === "looking up" ? { repeats: [], originals: [] } : findRepeats(pool);
    if (repeats.length > 0) {
      const newCodes = new Int32Array(pool.length);
      for (let code = 0, removed = 0; code < newCodes.length; code++)
        newCodes[code] =
          removed < repeats.length && code === repeats[removed]
            ? newCodes[originals[removed++]]
            : code - removed;
      for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) codes[row] = newCodes[codes[row]];
      pool.remove(repeats);
    }
    return pool.texts();
  }
}
