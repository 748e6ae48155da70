import { POWERS_OF_TEN } from "../../powers-of-ten";
import { textOf } from "../source/utf8";
import { digitRunsOf, DigitShapes, ZERO } from "./digit-shapes";
import { type DecimalMark, type SpelledNumber, spelledNumber } from "./numbers";

const EXACT_DIGITS = 15;

/** How digits make a number. "word" is no number, and "irregular" has to be read in full each time. */
type Layout = { number: SpelledNumber; divisor: number } | "word" | "irregular";

/** `text` stands for all of its shape that start, or all that do not start, with a zero. */
function layoutOf(text: string, mark: DecimalMark): Layout {
  const probe = text.replace(/(?<=\d.*)\d/gs, "1");
  const number = spelledNumber(probe, mark);
  if (!number) return "word";
  const digits = probe.replace(/\D/g, "");
  if (digits.length > EXACT_DIGITS || /\d\.?[eE][+−–-]?\d|[！-～]/.test(probe)) return "irregular";
  const { value, thousands, sign, respelled } = number;
  const power = POWERS_OF_TEN.subarray(0, EXACT_DIGITS + 1).find(
    (divisor) => Number(digits) / divisor === Math.abs(value),
  );
  if (power === undefined) return "irregular";
  return {
    number: { value, thousands, sign, respelled },
    divisor: value < 0 || Object.is(value, -0) ? -power : power,
  };
}

/** `spelledNumber` for many texts. It runs once for each kind of text, and arithmetic does the rest. */
export class ShapedNumbers {
  /** Twice the shape of the last text, and one more if its first digit is 0. −1 if it had no shape. */
  kind = -1;
  /** Whether the last text's digits bear on more than its value. */
  isIrregular = false;
  private readonly mark: DecimalMark;
  private readonly shapes = new DigitShapes();
  private readonly digitPlaces: Uint8Array[] = [];
  private readonly layouts: (Layout | undefined)[] = [];

  constructor(mark: DecimalMark) {
    this.mark = mark;
  }

  /** The result holds only until the next call. */
  read(source: DataView, start: number, end: number): SpelledNumber | undefined {
    const shape = this.shapes.shapeOf(source, start, end);
    if (shape === this.digitPlaces.length) this.addShape(source, start, end);
    if (shape < 0) return this.readInFull(source, start, end, -1);
    const places = this.digitPlaces[shape];
    const kind = 2 * shape + (places.length > 0 && source.getUint8(start + places[0]) === ZERO ? 1 : 0);
    const layout = (this.layouts[kind] ??= layoutOf(textOf(source, start, end), this.mark));
    if (typeof layout === "string")
      return layout === "word" ? undefined : this.readInFull(source, start, end, kind);
    let whole = 0;
    for (let at = 0; at < places.length; at++)
      whole = whole * 10 + (source.getUint8(start + places[at]) - ZERO);
    this.kind = kind;
    this.isIrregular = false;
    layout.number.value = whole / layout.divisor;
    return layout.number;
  }

  private addShape(source: DataView, start: number, end: number): void {
    const runs = digitRunsOf(source, start, end);
    this.digitPlaces.push(
      Uint8Array.from(runs.flatMap((run) => Array.from({ length: run.length }, (_, at) => run.start + at))),
    );
    this.layouts.push(undefined, undefined);
  }

  private readInFull(source: DataView, start: number, end: number, kind: number): SpelledNumber | undefined {
    [this.kind, this.isIrregular] = [kind, true];
    return spelledNumber(textOf(source, start, end), this.mark);
  }
}
