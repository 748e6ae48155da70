import type { JsonRows, ReadDecisions } from "../io/decisions";

const FORMATS: Partial<Record<ReadDecisions["format"], string>> = {
  xls: "an .xls workbook",
  ods: "an .ods workbook",
  arrow: "an Arrow file",
  arff: "an ARFF file",
};

/** Whether the rows are the outermost object itself, its longest list, or pandas' split layout. */
function isSimplyPlaced({ path, layout, names, hasSchema }: JsonRows): boolean {
  if (layout !== "rows") return layout !== "pages" && path.length === 0;
  return names ? path.join() === "data" : !hasSchema && typeof path[0] === "string";
}

/** The file's kind, if no exported script reads it as Scalebook does. The script then reads Parquet. */
export function kindThatScriptsLack({
  format,
  quirks,
  jsonRows,
  partitionColumns,
  combined,
}: ReadDecisions): string | undefined {
  if (combined) return combined.pieces.map(({ decided }) => kindThatScriptsLack(decided)).find(Boolean);
  if (FORMATS[format]) return FORMATS[format];
  if (quirks.includes("one-item-lists")) return "objects inside one-item lists";
  if (jsonRows && !isSimplyPlaced(jsonRows)) return "this layout of JSON";
  if (quirks.includes("named-zones")) return "times with a zone such as GMT+1 or EST";
  if (quirks.includes("merged-cells")) return "a sheet with merged cells";
  if (quirks.includes("formatted-cells"))
    return "a sheet with durations, fractions of a second or padded codes";
  if (partitionColumns) return "partition folders";
  return quirks.includes("part-files") && format !== "parquet" ? "part files of text" : undefined;
}
