/** A name or a value. `?` is missing only without quotation marks. */
export interface Field {
  text: string;
  isQuoted: boolean;
}

const QUOTED_FIELD = /'((?:\\.|[^'\\])*)'|"((?:\\.|[^"\\])*)"/y;
const ESCAPES: Record<string, string> = { n: "\n", r: "\r", t: "\t" };

/** Takes fields from the left of one line of an ARFF file. */
export class Line {
  private readonly text: string;
  private at = 0;

  constructor(text: string) {
    this.text = text;
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  /** The next character that is not a space, or "" at the end of the line or at a comment. */
  peek(): string {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.text[this.at] === "%" ? "" : this.text.charAt(this.at);
  }

  skip(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  /** A field in quotation marks, or else what `bare` matches. Gives nothing if a quotation mark is never closed. */
  field(bare: RegExp): Field | undefined {
    const first = this.peek();
    if (first !== "'" && first !== '"')
      return { text: this.take(bare)?.[0].trimEnd() ?? "", isQuoted: false };
    const match = this.take(QUOTED_FIELD);
    if (!match) return undefined;
    const text = (match[1] ?? match[2]).replace(
      /\\([nrt'"%\\])/g,
      (_, letter: string) => ESCAPES[letter] ?? letter,
    );
    return { text, isQuoted: true };
  }
}

/** Up to the next space. */
export const WORD = /[^\s,{}]+/y;
/** Up to the next comma, since files that people write leave out the quotation marks around "New York". */
export const VALUE = /(?:[^,\t{}% ]| (?! *%)|(?<=\S)%)+/y;
