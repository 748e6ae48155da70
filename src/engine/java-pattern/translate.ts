import { anchorSource, lineBreaks } from "./anchors";
import { readCharacter } from "./characters";
import { VERTICAL_SPACE } from "./named-classes";
import { PatternReader } from "./reader";

interface Piece {
  source: string;
  canBeEmpty: boolean;
  /** It has alternatives or lazy repeats, so it may try a short match before a longer one. */
  triesShortFirst?: boolean;
}

export interface Translation {
  regex: RegExp;
  /** Java may then stop between the two UTF-16 halves of a character, which JavaScript never does. */
  seesHalves: boolean;
}

const MOST_NESTING = 100;

/** Rewrites a pattern so that JavaScript matches what Java 17 would, and refuses what cannot be. */
class Translator {
  looksBehind = false;
  private readonly reader: PatternReader;
  private readonly groupNames = new Map<string, number>();
  private groupCount = 0;
  private atomicCount = 0;
  private depth = 0;
  private isBehind = false;
  /** Groups that have surely matched by now. A reference to another fails in Java but passes in JavaScript. */
  private matched: number[] = [];

  constructor(pattern: string) {
    this.reader = new PatternReader(pattern);
  }

  whole(): Piece {
    const piece = this.alternatives();
    return this.reader.sees(/\)/y) ? this.reader.invalid("a ) has no (") : piece;
  }

  private alternatives(): Piece {
    const before = this.matched;
    const branches = [this.sequence()];
    while (this.reader.take(/\|/y)) {
      this.matched = before;
      branches.push(this.sequence());
      this.matched = before;
    }
    return {
      source: branches.map((branch) => branch.source).join("|"),
      canBeEmpty: branches.some((branch) => branch.canBeEmpty),
      triesShortFirst: branches.length > 1 || branches[0].triesShortFirst,
    };
  }

  private sequence(): Piece {
    const { reader } = this;
    const pieces: Piece[] = [];
    for (reader.skipComments(); !reader.sees(/[|)]|$/y); reader.skipComments()) {
      const flags = reader.take(/\(\?([a-zA-Z]*)(?:-([a-zA-Z]*))?\)/y);
      if (flags) this.setFlags(flags[1], flags[2]);
      else pieces.push(this.repeated());
    }
    return {
      source: pieces.map((piece) => piece.source).join(""),
      canBeEmpty: pieces.every((piece) => piece.canBeEmpty),
      triesShortFirst: pieces.some((piece) => piece.triesShortFirst),
    };
  }

  private setFlags(on: string, off = ""): void {
    const { reader } = this;
    const unknown = /[^idmsuxU]/.exec(on + off);
    if (unknown) reader.unsupported(`the flag ${unknown[0]}`);
    reader.flags = Array.from(reader.flags + on)
      .filter((flag) => !off.includes(flag))
      .join("");
    if (reader.has("i") && (reader.has("u") || reader.has("U")))
      reader.unsupported("(?i) together with (?u) or (?U)");
  }

  private atomic(source: string): string {
    if (this.isBehind) this.reader.unsupported("a possessive repeat or atomic group in a look-behind");
    const name = `a${this.atomicCount++}`;
    return `(?=(?<${name}>${source}))\\k<${name}>`;
  }

  private repeated(): Piece {
    const { reader } = this;
    const before = this.matched;
    const atom = this.atom();
    reader.skipComments();
    const repeat = reader.take(/[?*+]|\{(\d+)(?:,(\d*))?\}/y);
    if (!repeat) return atom;
    const [sign, least, most] = repeat;
    if (most && Number(most) < Number(least)) reader.invalid(`${sign} runs backwards`);
    if (this.isBehind && (sign === "*" || sign === "+" || most === ""))
      reader.unsupported("a look-behind of unlimited length");
    // Java accepts a round that matches nothing and stops there, where JavaScript looks for a longer one.
    if (atom.canBeEmpty && atom.triesShortFirst)
      reader.unsupported("a repeated group that can match nothing");
    reader.skipComments();
    const manner = reader.take(/[?+]/y)?.[0];
    const canBeEmpty = atom.canBeEmpty || sign === "?" || sign === "*" || Number(least) === 0;
    if (canBeEmpty) this.matched = before;
    // In a possessive repeat, Java gives nothing back within a round either.
    if (manner === "+") return { source: this.atomic(`(?:${this.atomic(atom.source)})${sign}`), canBeEmpty };
    return {
      source: `(?:${atom.source})${sign}${manner ?? ""}`,
      canBeEmpty,
      triesShortFirst: atom.triesShortFirst || manner === "?",
    };
  }

  private atom(): Piece {
    const { reader } = this;
    if (reader.take(/\(/y)) return this.group();
    if (reader.sees(/\{\d+(,\d*)?\}/y)) reader.unsupported("a count with nothing to repeat");
    const stray = reader.sees(/[?*+{]/y);
    if (stray) reader.invalid(`${stray[0]} repeats nothing (write \\${stray[0]} for the character itself)`);
    if (reader.sees(/\\b\{g/y)) reader.unsupported("\\b{g}");
    const anchor = reader.take(/[$^]|\\[bBAZz]/y);
    if (anchor?.[0] === "\\B") this.looksBehind = true;
    if (anchor) return { source: anchorSource(anchor[0].at(-1)!, reader), canBeEmpty: true };
    const reference = reader.take(/\\(?:([1-9]\d*)|k<(\w+)>)/y);
    if (reference) {
      const group = reference[1] ? Number(reference[1]) : (this.groupNames.get(reference[2]) ?? 0);
      if (!this.matched.includes(group))
        reader.unsupported("a reference to a group that may not have matched");
      if (reader.has("i") || this.isBehind) reader.unsupported("a reference under (?i) or in a look-behind");
      return { source: `\\k<g${group}>`, canBeEmpty: true };
    }
    if (reader.take(/\\R/y)) {
      // Java does not go back into a repeated \R to split \r\n.
      const guard = reader.sees(/[?*+{]/y) ? "(?!\\r\\n)" : "";
      return { source: `(?:\\r\\n|${guard}${VERTICAL_SPACE})`, canBeEmpty: false };
    }
    if (reader.take(/\./y))
      return { source: `[^${reader.has("s") ? "" : lineBreaks(reader)}]`, canBeEmpty: false };
    return { source: readCharacter(reader), canBeEmpty: false };
  }

  private group(): Piece {
    const { reader, isBehind, matched } = this;
    const { flags } = reader;
    if (++this.depth > MOST_NESTING) reader.unsupported(`groups nested over ${MOST_NESTING} deep`);
    const opening = reader.take(/\?(?:(<?[=!]|>)|<([a-zA-Z][a-zA-Z\d]*)>|([a-zA-Z]*)(?:-([a-zA-Z]*))?:)/y);
    const [, kind, name, on, off] = opening ?? [];
    if (!opening && reader.sees(/\?/y)) reader.invalid("(? starts a kind of group that Java does not have");
    const number = !opening || name ? ++this.groupCount : undefined;
    if (name && this.groupNames.has(name)) reader.invalid(`two groups are named ${name}`);
    if (name) this.groupNames.set(name, number!);
    if (on !== undefined) this.setFlags(on, off);
    if (kind?.startsWith("<")) this.isBehind = this.looksBehind = true;

    const inner = this.alternatives();
    if (!reader.take(/\)/y)) reader.invalid("a ( is never closed");
    reader.flags = flags;
    this.isBehind = isBehind;
    this.depth--;

    if (kind === ">") return { source: this.atomic(inner.source), canBeEmpty: inner.canBeEmpty };
    if (kind) {
      if (kind !== "=") this.matched = matched;
      return { source: `(?${kind}${inner.source})`, canBeEmpty: true };
    }
    if (number) this.matched = [...this.matched, number];
    return { ...inner, source: `(?${number ? `<g${number}>` : ":"}${inner.source})` };
  }
}

/** https://docs.oracle.com/en/java/javase/17/docs/api/java.base/java/util/regex/Pattern.html */
export function translatePattern(pattern: string): Translation {
  const translator = new Translator(pattern);
  const { source, canBeEmpty } = translator.whole();
  return { regex: new RegExp(source, "gu"), seesHalves: canBeEmpty || translator.looksBehind };
}
