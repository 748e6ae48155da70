import type { ReadDecisions } from "../io/decisions";

const FORMATS: Partial<Record<ReadDecisions["format"], string>> = {
  xls: "an .xls workbook",
  ods: "an .ods workbook",
  arrow: "an Arrow file",
};

/** The file's kind, if no exported script reads it as Scalebook does. The script then reads Parquet. */
export function kindThatScriptsLack({ format, quirks }: ReadDecisions): string | undefined {
  if (FORMATS[format]) return FORMATS[format];
  if (quirks.includes("merged-cells")) return "a sheet with merged cells";
  if (quirks.includes("formatted-cells"))
    return "a sheet with durations, fractions of a second or padded codes";
  return quirks.includes("part-files") && format !== "parquet" ? "part files of text" : undefined;
}
