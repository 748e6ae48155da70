import { formatOfFileName, OUTPUT_FORMATS, type OutputFormat, type WriteOptions } from "../engine/io/write";
import type { ImportOptions } from "../engine/notebook/import-options";
import { UserError } from "../engine/problems";
import type { FlagValues } from "./arguments";

export const IMPORT_FLAGS = { separator: { type: "string" } } as const;

export const OUTPUT_FLAGS = { out: { type: "string" }, format: { type: "string" } } as const;

export const FLAGS_HELP = `Reading:
    --separator CHAR

Writing:
    --format ${OUTPUT_FORMATS.join("|")}`;

/** The notebook's import options, overridden by any flags. */
export function importOptionsFrom(
  flags: FlagValues<typeof IMPORT_FLAGS>,
  saved: ImportOptions = {},
): ImportOptions {
  return flags.separator === undefined ? saved : { ...saved, separator: flags.separator };
}

export function outputFrom(flags: FlagValues<typeof OUTPUT_FLAGS>): {
  format: OutputFormat;
  options: WriteOptions;
} {
  const wanted = flags.format ?? formatOfFileName(flags.out ?? "") ?? "csv";
  const format = OUTPUT_FORMATS.find((known) => known === wanted);
  if (!format)
    throw new UserError(`There is no format "${wanted}". Choose one of ${OUTPUT_FORMATS.join(", ")}.`);
  return { format, options: {} };
}
