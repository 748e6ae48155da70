import { UserError } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { compareCodePoints } from "../../table/text";
import { quoted } from "../../wording";
import { READERS, wantedNumber } from "../core/typed-values";
import { allTexts } from "../../table/text-list";

export const OPERATORS = {
  "=": "is",
  "!=": "is not",
  "<": "is below",
  "<=": "is at most",
  ">": "is above",
  ">=": "is at least",
  contains: "contains",
  startsWith: "starts with",
  isMissing: "is missing",
  isPresent: "is not missing",
};

export interface Condition {
  column: string;
  operator: keyof typeof OPERATORS;
  value: string | undefined;
}

export const takesValue = (operator: string): boolean => operator !== "isMissing" && operator !== "isPresent";

const COMPARISONS: Record<string, (a: number, b: number) => boolean> = {
  "=": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

export function describeCondition({ column, operator, value = "" }: Condition): string {
  return `${column} ${OPERATORS[operator]}${takesValue(operator) ? ` ${value || "“”"}` : ""}`;
}

/** As in SQL, a missing value passes no comparison, not even "is not". */
export function rowTest(column: Column, { operator, value = "" }: Condition): (row: number) => boolean {
  if (!takesValue(operator)) return (row) => isMissing(column, row) === (operator === "isMissing");
  const compare = COMPARISONS[operator];
  if (column.type === "text") {
    const passes = allTexts(column.dictionary).map((text) => {
      if (compare) return compare(compareCodePoints(text, value), 0);
      return operator === "contains" ? text.includes(value) : text.startsWith(value);
    });
    return (row) => column.codes[row] >= 0 && passes[column.codes[row]];
  }
  if (!compare || column.type === "tokens" || column.type === "vector") {
    throw new UserError(
      `${quoted(column.name)} is a ${column.type} column, so ${quoted(OPERATORS[operator])} cannot test it. Choose another test.`,
    );
  }
  const { example } = READERS[column.type];
  const wanted = wantedNumber(column.type, value);
  if (Number.isNaN(wanted))
    throw new UserError(`${quoted(column.name)} cannot be compared with ${quoted(value)}. Type ${example}.`);
  const { values } = column;
  return (row) => !isMissing(column, row) && compare(values[row], wanted);
}
