import { UserError } from "../problems";

/** Positions in the text that the user wrote. */
export interface Span {
  from: number;
  to: number;
}

/** A fault at one place in a formula. */
export class Mistake extends UserError {
  readonly span: Span;
  /** What to write in that place instead. */
  readonly correction?: string;

  constructor(message: string, { from, to }: Span, correction?: string) {
    super(message);
    this.span = { from, to };
    this.correction = correction;
  }
}

/** A call that cannot be made, with the argument to blame if there is one. */
export class BadCall extends UserError {
  readonly argument?: number;

  constructor(message: string, argument?: number) {
    super(message);
    this.argument = argument;
  }
}
