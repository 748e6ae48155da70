import { formatOfFileName, OUTPUT_FORMATS, type OutputFormat, type WriteOptions } from "../engine/io/write";
import { CHOOSABLE_TYPES } from "../engine/notebook/choosable-types";
import { DATE_ORDERS, type ImportOptions, INPUT_FORMATS } from "../engine/notebook/import-options";
import { UserError } from "../engine/problems";
import type { ResultPart } from "../engine/result/part";
import { quoted } from "../engine/wording";
import type { FlagValues } from "./arguments";

export const IMPORT_FLAGS = {
  "input-format": { type: "string" },
  encoding: { type: "string" },
  separator: { type: "string" },
  quote: { type: "string" },
  decimal: { type: "string" },
  "header-line": { type: "string" },
  "header-rows": { type: "string" },
  "no-header": { type: "boolean" },
  "footer-rows": { type: "string" },
  "date-order": { type: "string" },
  sheet: { type: "string" },
  combine: { type: "boolean" },
  missing: { type: "string", multiple: true },
  type: { type: "string", multiple: true },
} as const;

export const OUTPUT_FLAGS = {
  out: { type: "string" },
  format: { type: "string" },
  "spread-vectors": { type: "boolean" },
} as const;

export const PART_FLAGS = { features: { type: "boolean" }, rows: { type: "string" } } as const;

export const FLAGS_HELP = `Reading (whatever is left out is detected):
    --input-format F    ${INPUT_FORMATS.join("|")}
    --encoding NAME     utf-8, utf-16le, windows-1252, gbk, shift_jis…
    --separator TEXT    comma, semicolon, tab, space, none, or the text itself
    --quote MARK        double|single|none
    --decimal MARK      point|comma
    --header-line N     the line that the table starts on
    --header-rows N     how many rows deep the header is; --no-header for none
    --footer-rows N     how many rows at the end to leave out
    --date-order ORDER  ${DATE_ORDERS.join("|")}
    --sheet NAME        the sheet of a workbook
    --combine           all files of a folder, or all sheets, as one table
    --missing TEXT      one more spelling of missing; may be repeated
    --type NAME=TYPE    ${CHOOSABLE_TYPES.join("|")}; may be repeated

Writing:
    --format F          ${OUTPUT_FORMATS.join("|")}
    --spread-vectors    one column for each slot of a vector`;

const MARK_OF_WORD = new Map(
  Object.entries({
    comma: ",",
    point: ".",
    semicolon: ";",
    tab: "\t",
    "\\t": "\t",
    space: " ",
    none: "",
    double: '"',
    single: "'",
  }),
);

function markOf(word: string | undefined): string | undefined {
  return MARK_OF_WORD.get(word ?? "") ?? word;
}

function oneOf<Choice extends string>(
  flag: string,
  value: string,
  choices: readonly Choice[],
  spelled = choices.join(", "),
): Choice {
  const choice = choices.find((known) => known === value);
  if (choice === undefined)
    throw new UserError(`--${flag} cannot be ${quoted(value)}. Choose one of ${spelled}.`);
  return choice;
}

function optional<Choice extends string>(
  flag: string,
  value: string | undefined,
  choices: readonly Choice[],
  spelled?: string,
): Choice | undefined {
  return value === undefined ? undefined : oneOf(flag, value, choices, spelled);
}

function wholeNumber(
  flag: string,
  value: string | undefined,
  least: number,
  most: number,
): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
  throw new UserError(`--${flag} cannot be ${quoted(value)}. Give a whole number from ${least} to ${most}.`);
}

function typesOf(pairs: string[]): ImportOptions["types"] {
  return Object.fromEntries(
    pairs.map((pair) => {
      const at = pair.lastIndexOf("=");
      if (at < 0)
        throw new UserError(`--type ${quoted(pair)} needs a column and its type, as in --type zip=text.`);
      return [pair.slice(0, at), oneOf("type", pair.slice(at + 1), CHOOSABLE_TYPES)];
    }),
  );
}

/** The notebook's import options, overridden by any flags. */
export function importOptionsFrom(
  flags: FlagValues<typeof IMPORT_FLAGS>,
  saved: ImportOptions = {},
): ImportOptions {
  const given: ImportOptions = {
    format: optional("input-format", flags["input-format"], INPUT_FORMATS),
    encoding: flags.encoding,
    separator: markOf(flags.separator),
    quote: optional("quote", markOf(flags.quote), ['"', "'", ""], "double, single, none"),
    decimal: optional("decimal", markOf(flags.decimal), [".", ","], "point, comma"),
    headerLine: wholeNumber("header-line", flags["header-line"], 1, 100_000),
    headerRows: flags["no-header"] ? 0 : wholeNumber("header-rows", flags["header-rows"], 0, 20),
    footerRows: wholeNumber("footer-rows", flags["footer-rows"], 0, 1000),
    dateOrder: optional("date-order", flags["date-order"], DATE_ORDERS),
    sheet: flags.sheet,
    combine: flags.combine,
    missing: flags.missing && [...(saved.missing ?? []), ...flags.missing],
    types: flags.type && { ...saved.types, ...typesOf(flags.type) },
  };
  return {
    ...saved,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
}

export function outputFrom(flags: FlagValues<typeof OUTPUT_FLAGS>): {
  format: OutputFormat;
  options: WriteOptions;
} {
  const wanted = flags.format ?? formatOfFileName(flags.out ?? "") ?? "csv";
  return {
    format: oneOf("format", wanted, OUTPUT_FORMATS),
    options: { spreadVectors: flags["spread-vectors"] },
  };
}

export function partFrom({ features, rows }: FlagValues<typeof PART_FLAGS>): ResultPart {
  return { columns: features ? "features" : undefined, rows: optional("rows", rows, ["training", "test"]) };
}
