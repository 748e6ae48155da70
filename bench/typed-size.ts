import { openAsBlob } from "node:fs";
import { basename } from "node:path";
import { readTable } from "../src/engine/io/read";
import type { Column } from "../src/engine/table/column";
import { allTexts } from "../src/engine/table/text-list";
import { unwatchedTask } from "../src/engine/task";
import type { BenchTable } from "./tables";

function sizeOf(column: Column): number {
  if (column.type === "tokens" || column.type === "vector") throw new Error("Lists have no typed size here.");
  if (column.type !== "text") return column.values.byteLength;
  return allTexts(column.dictionary).reduce(
    (sum, text) => sum + 4 + Buffer.byteLength(text),
    column.codes.byteLength,
  );
}

/** 8 bytes a number or date, 1 a boolean, and for text 4 a row, with each distinct text's UTF-8 and 4 more. */
export async function typedSize({ path }: BenchTable): Promise<number> {
  const { table } = await readTable(
    { name: basename(path), blob: await openAsBlob(path) },
    {},
    unwatchedTask,
  );
  return table.columns.reduce((sum, column) => sum + sizeOf(column), 0);
}
