import { UserError } from "../problems";
import { quoted } from "../wording";

/** A place in a Java pattern, with the inline flags that hold there. */
export class PatternReader {
  flags = "";
  private at = 0;
  private readonly pattern: string;
  private readonly text: string;

  constructor(pattern: string) {
    this.pattern = pattern;
    // Quoted stretches become one escape for each character, so that nothing later need know of them.
    this.text = pattern.replace(/\\Q([^]*?)(?:\\E|$)|\\[^]/g, (whole, literal?: string) =>
      literal === undefined
        ? whole
        : Array.from(literal, (character) => `\\x{${character.codePointAt(0)!.toString(16)}}`).join(""),
    );
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  /** `expected` must be sticky. */
  sees(expected: RegExp): RegExpExecArray | null {
    expected.lastIndex = this.at;
    return expected.exec(this.text);
  }

  take(expected: RegExp): RegExpExecArray | null {
    const match = this.sees(expected);
    this.at += match?.[0].length ?? 0;
    return match;
  }

  /** The next character, which must be there. */
  next(whenMissing: string): string {
    return this.take(/[^]/uy)?.[0] ?? this.invalid(whenMissing);
  }

  skipComments(): void {
    if (this.has("x")) this.take(/(?:[ \t-\r]|#[^\n\r]*)*/y);
  }

  invalid(why: string): never {
    throw new UserError(`The pattern ${quoted(this.pattern)} is not valid: ${why}. Correct the pattern.`);
  }

  unsupported(what: string): never {
    throw new UserError(
      `The pattern ${quoted(this.pattern)} uses ${what}, which Scalebook cannot match exactly as Java does. Write the pattern without it.`,
    );
  }
}
