import type { FunctionEntry, FunctionGroup, Signature } from "../tree";
import { CONDITIONS } from "./conditions";
import { CONVERSIONS } from "./conversions";
import { DATES } from "./dates";
import { NUMBERS } from "./numbers";
import { OPERATORS } from "./operators";
import { PATTERNS } from "./patterns";
import { TEXTS } from "./texts";

const GROUPS: Record<FunctionGroup, FunctionEntry[]> = {
  Numbers: NUMBERS,
  "Conditions and missing values": CONDITIONS,
  Text: TEXTS,
  Patterns: PATTERNS,
  Dates: DATES,
  Types: CONVERSIONS,
};

/** Where several entries share a name, the first of those that suit the arguments best is used. */
const FUNCTIONS: readonly FunctionEntry[] = [...OPERATORS, ...Object.values(GROUPS).flat()];

const BY_NAME = new Map<string, FunctionEntry[]>();
for (const entry of FUNCTIONS)
  for (const name of [entry.name, ...(entry.aliases ?? [])])
    BY_NAME.set(name, [...(BY_NAME.get(name) ?? []), entry]);

export function entriesNamed(name: string): readonly FunctionEntry[] {
  return BY_NAME.get(name) ?? [];
}

export function functionNames(): string[] {
  return [...BY_NAME.keys()].filter((name) => /^[a-z]\w*$/.test(name));
}

export function signatureOf({ name, takes }: Signature): string {
  const parameters = Object.keys(takes).map((one) =>
    one.replace(/^\.\.\.(.*)/, "$1…").replace(/(.*)\?$/, "[$1]"),
  );
  return `${name}(${parameters.join(", ")})`;
}

/** A function as plain data, for the editor and the reference page. */
export interface FunctionHelp {
  name: string;
  aliases: string[];
  group: FunctionGroup;
  signature: string;
  help: string;
}

export function describeFunctions(): FunctionHelp[] {
  return (Object.keys(GROUPS) as FunctionGroup[]).flatMap((group) =>
    GROUPS[group].flatMap((entry) => {
      const { name, aliases = [], help } = entry;
      return help ? [{ name, aliases, group, signature: signatureOf(entry), help }] : [];
    }),
  );
}

const UNSUPPORTED: [RegExp, string][] = [
  [
    /^(max|min)$/,
    "A formula sees one row at a time. Use greatest or least across columns, or the GroupBy stage down a column.",
  ],
  [
    /^(sum|avg|mean|average|median|count|std\w*|var\w*|percentile\w*)$/,
    "A formula sees one row at a time. Use GroupBy or Window to summarize rows, or a scaler to subtract a mean.",
  ],
  [/^(lag|lead|row_number|rank)$/, "A formula sees one row at a time. Use the Window stage."],
  [
    /^(current_date|current_timestamp|curdate|now|today)$/,
    "A notebook gives the same result every day. Write the date out, as in DATE '2024-03-31'.",
  ],
  [
    /^(rand|randn|random|uuid)$/,
    "A notebook gives the same result every time. Use the Sample stage for random rows.",
  ],
  [/^(isnan|nanvl|isna|fillna)$/, "What is not a number is missing here. Use isnull or coalesce."],
  [/^(try_)?cast$/, "Write CAST(value AS type)."],
];

/** What to do instead of a function that Spark has and a formula does not. Some are written without brackets. */
export function adviceOnUnknown(name: string, isBare: boolean): string | undefined {
  return isBare && !name.startsWith("current_")
    ? undefined
    : UNSUPPORTED.find(([names]) => names.test(name))?.[1];
}
