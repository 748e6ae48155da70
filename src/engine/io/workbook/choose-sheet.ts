import { quoted, quotedList } from "../../wording";
import type { Reading } from "../reading";
import { type Sheet, widthOf } from "./sheet";

function filledCells({ rows }: Sheet): number {
  return rows.slice(0, 1000).reduce((sum, row) => sum + row.filter(() => true).length, 0);
}

/** The first sheet, unless it is only a cover or a few notes. A hidden one counts only if the others are empty. */
function likeliest(filled: Sheet[]): Sheet | undefined {
  const visible = filled.filter(({ isHidden }) => !isHidden);
  const sheets = visible.length > 0 ? visible : filled;
  const sizes = sheets.map(filledCells);
  const largest = Math.max(...sizes);
  const isTable = (sheet: Sheet, at: number): boolean =>
    sizes[at] > 0 && (sizes[at] * 10 >= largest ? widthOf(sheet) > 1 : sizes[at] >= 40);
  return sheets.find(isTable) ?? sheets[sizes.indexOf(largest)];
}

export function chooseSheet(sheets: Sheet[], reading: Reading): Sheet {
  const wanted = reading.options.sheet;
  const names = sheets.map(({ name }) => name);
  const filled = sheets.filter(({ rows }) => rows.length > 0);
  const chosen = wanted === undefined ? likeliest(filled) : sheets[names.indexOf(wanted)];
  const fixes = filled
    .filter((sheet) => sheet !== chosen)
    .sort((a, b) => Number(a.isHidden) - Number(b.isHidden))
    .slice(0, 4)
    .map(({ name, isHidden }) => ({
      label: `Read ${quoted(name)}${isHidden ? " (hidden)" : ""}`,
      importOptions: { sheet: name },
    }));
  if (!chosen)
    throw wanted === undefined
      ? reading.emptyFile()
      : reading.refusal(`has no sheet ${quoted(wanted)}. Choose from ${quotedList(names, 12)}.`, ...fixes);
  if (chosen.rows.length === 0)
    throw reading.refusal(
      `has nothing on the sheet ${quoted(chosen.name)}: it is empty. Choose another sheet.`,
      ...fixes,
    );
  if (wanted === undefined && (fixes.length > 0 || chosen.isHidden)) {
    const others = names.filter((name) => name !== chosen.name);
    reading.notice(
      "info",
      `Read the ${chosen.isHidden ? "hidden " : ""}sheet ${quoted(chosen.name)}.${others.length > 0 ? ` The workbook also has ${quotedList(others)}.` : ""}`,
      ...fixes,
      ...(filled.filter(({ isHidden }) => !isHidden).length > 1
        ? [{ label: "Read all sheets as one table", importOptions: { combine: true } }]
        : []),
    );
  }
  Object.assign(reading.decided, { sheet: chosen.name, sheets: names });
  return chosen;
}
