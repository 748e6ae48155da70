import { writeTable } from "../io/write";
import type { Column } from "../table/column";
import { textColumn } from "../table/text";
import type { Task } from "../task";

/** A small table, column by column. */
export type Sheet = (
  | { name: string; texts: (string | undefined)[] }
  | { name: string; numbers: (number | undefined)[] }
)[];

/** In both formats, text that looks like a formula stays text. */
export async function writeSheet(sheet: Sheet, format: "excel-csv" | "xlsx", task: Task): Promise<Blob> {
  const columns = sheet.map(({ name, ...cells }): Column =>
    "texts" in cells
      ? textColumn(
          name,
          cells.texts.map((text) => text || null),
        )
      : { type: "number", name, values: Float64Array.from(cells.numbers, (value) => value ?? NaN) },
  );
  const rowCount = ("texts" in sheet[0] ? sheet[0].texts : sheet[0].numbers).length;
  return (await writeTable({ rowCount, columns }, format, {}, task)).blob;
}
