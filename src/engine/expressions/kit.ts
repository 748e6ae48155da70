import { call } from "./check";
import { referenceTo, type Scope } from "./read";
import type { Build, Expression, Lookup, ValueType } from "./tree";

/** What a stage with a form builds its expressions from. */
export interface Kit {
  call: Build;
  /** `assumed` is the type of a column that the scope does not have, as in an export without data. */
  column(name: string, assumed?: ValueType): Expression;
  lookUp(
    subject: Expression,
    type: ValueType,
    results: Lookup["results"],
    otherwise?: Lookup["otherwise"],
  ): Expression;
  /** As text, where a whole number has no ".0". */
  plainText(value: Expression): Expression;
  /** Without white space of any kind at its ends. */
  trimmed(text: Expression): Expression;
  /** Trimmed, with one plain space in place of each run of white space. */
  singleSpaced(text: Expression): Expression;
}

/** In Java's syntax. Its \s leaves out the no-break space and the other spaces of Unicode. */
const SPACE = "[\\s\u00a0\u2000-\u200b\u202f\u3000\ufeff]";

export function kitFor({ fields }: Scope): Kit {
  return {
    call,
    column(name, assumed = "text") {
      const field = fields.find((other) => other.name === name);
      return field ? referenceTo(field) : { kind: "column", name, type: assumed };
    },
    lookUp: (subject, type, results, otherwise) =>
      results.size === 0 && otherwise === undefined
        ? subject
        : { kind: "lookup", type, subject, results, otherwise },
    plainText(value) {
      if (value.type !== "number") return call("string", value);
      const isWhole = call(
        "AND",
        call("=", value, call("bigint", value)),
        call("<", call("abs", value), 1e18),
      );
      return call("if", isWhole, call("string", call("bigint", value)), call("string", value));
    },
    trimmed: (text) => call("regexp_replace", text, `\\A${SPACE}+|(?<!${SPACE})${SPACE}+\\z`, ""),
    singleSpaced: (text) => call("trim", call("regexp_replace", text, `${SPACE}+`, " ")),
  };
}
