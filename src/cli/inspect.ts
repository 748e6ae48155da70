import { readTable } from "../engine/io/read";
import { toPlainJson } from "../engine/stages/core/params";
import { type ColumnProfile, profileColumns } from "../engine/summaries/profile";
import { countOf, formatNumber, shorten } from "../engine/wording";
import { parseArguments } from "./arguments";
import { openTable } from "./files";
import { IMPORT_FLAGS, importOptionsFrom } from "./flags";
import { commandTask } from "./task";
import { printable, reportNotices } from "./terminal";

function alignedLines(columns: readonly ColumnProfile[]): string[] {
  const rows = [
    ["column", "type", "missing", "min", "max", "mean"],
    ...columns.map(({ name, type, missing, min, max, mean }) => [
      printable(shorten(name, 40)),
      type,
      ...[missing, min, max, mean].map((value) => (value === null ? "" : formatNumber(value, 6))),
    ]),
  ];
  const widths = rows[0].map((_, at) => rows.reduce((widest, row) => Math.max(widest, row[at].length), 0));
  return rows.map((row) =>
    row
      .map((cell, at) => (at < 2 ? cell.padEnd(widths[at]) : cell.padStart(widths[at])))
      .join("  ")
      .trimEnd(),
  );
}

export async function inspect(args: string[]): Promise<void> {
  const { flags, path } = parseArguments(
    args,
    { json: { type: "boolean" }, ...IMPORT_FLAGS },
    "file to inspect",
  );
  const file = await openTable(path);
  const { table, notices } = await readTable(file, importOptionsFrom(flags), commandTask);
  const columns = profileColumns(table);
  reportNotices(notices);
  if (flags.json) {
    const messages = notices.map((notice) => notice.message);
    console.log(JSON.stringify(toPlainJson({ rows: table.rowCount, columns, notices: messages }), null, 2));
  } else {
    console.log(
      `${printable(file.name)}: ${countOf(table.rowCount, "row")}, ${countOf(columns.length, "column")}\n`,
    );
    console.log(alignedLines(columns).join("\n"));
  }
}
