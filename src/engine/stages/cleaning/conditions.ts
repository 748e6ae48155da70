import { UserError } from "../../problems";
import { type Column, isMissing } from "../../table/column";
import { compareCodePoints } from "../../table/text";
import { quoted } from "../../wording";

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

function parseDate(text: string): number {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  // Date.parse would roll 30 February over into March.
  const isRealDay = day && new Date(Date.parse(day) || 0).toISOString().startsWith(day);
  return isRealDay ? Date.parse(`${day}T${time}${zone}`) : NaN;
}

export const READERS = {
  number: {
    example: "a number such as 1500 or 2.5",
    read: (text: string): number =>
      /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|Infinity)$/i.test(text) ? Number(text) : NaN,
  },
  date: { example: "a date such as 2024-03-31", read: parseDate },
  boolean: {
    example: "true or false",
    read: (text: string): number => (/^true$/i.test(text) ? 1 : /^false$/i.test(text) ? 0 : NaN),
  },
};

/** A condition's value as its column stores it, or NaN. */
export function wantedNumber(type: keyof typeof READERS, value: string): number {
  return READERS[type].read(value.trim().replace("−", "-"));
}

export function describeCondition({ column, operator, value = "" }: Condition): string {
  return `${column} ${OPERATORS[operator]}${takesValue(operator) ? ` ${value || "“”"}` : ""}`;
}

/** As in SQL, a missing value passes no comparison, not even "is not". */
export function rowTest(column: Column, { operator, value = "" }: Condition): (row: number) => boolean {
  if (!takesValue(operator)) return (row) => isMissing(column, row) === (operator === "isMissing");
  const compare = COMPARISONS[operator];
  if (column.type === "text") {
    const passes = column.dictionary.map((text) => {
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
