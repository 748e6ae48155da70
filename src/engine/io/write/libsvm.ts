import { type Notice, UserError } from "../../problems";
import { isMissing, type NumberColumn, type VectorColumn } from "../../table/column";
import { columnsOfType, rowNumber, type Table } from "../../table/table";
import { forEachEntry } from "../../table/vector";
import type { Task } from "../../task";
import { quoted, quotedList } from "../../wording";
import type { WrittenTable } from "./written-table";
import { linesToParts } from "./byte-writer";

/** The label is the column of that name, and the features are the newest vector, or else the number columns. */
function chooseColumns(table: Table): { label?: NumberColumn; features: (NumberColumn | VectorColumn)[] } {
  const numbers = columnsOfType(table, "number");
  const label =
    numbers.find(({ name }) => name === "label") ??
    numbers.find(({ name }) => /^(label|target|class|y)(_index(ed)?)?$/i.test(name));
  const vector = columnsOfType(table, "vector").at(-1);
  return { label, features: vector ? [vector] : numbers.filter((column) => column !== label) };
}

/** The sparse text format of Chang and Lin (2011), "LIBSVM: A Library for Support Vector Machines". */
export async function writeLibsvm(table: Table, task: Task): Promise<WrittenTable> {
  const { label, features } = chooseColumns(table);
  if (features.length === 0)
    throw new UserError(
      "A libsvm file needs a vector or number columns for its features, and this table has none. Add a VectorAssembler, or write CSV.",
    );
  const size = features[0].type === "vector" ? features[0].size : features.length;
  const gap = (name: string, row: number): UserError =>
    new UserError(
      `Row ${rowNumber(table, row)} of ${quoted(name)} has a missing value, which libsvm would turn into 0. Add an Imputer, or write CSV or Parquet.`,
    );
  const lines = await linesToParts(
    table.rowCount,
    (row, out) => {
      if (label && isMissing(label, row)) throw gap(label.name, row);
      out.number(label ? label.values[row] : 0);
      let lastSlot = -1;
      features.forEach((column, at) => {
        const add = (slot: number, value: number): void => {
          if (Number.isNaN(value)) throw gap(column.name, row);
          if (value === 0) return;
          out.text(` ${slot + 1}:`);
          out.number(value);
          lastSlot = slot;
        };
        if (isMissing(column, row)) throw gap(column.name, row);
        if (column.type === "vector") forEachEntry(column, row, add);
        else add(at, column.values[row]);
      });
      // Readers take the size from the highest index, so the first row names the last slot.
      out.text(row === 0 && lastSlot < size - 1 ? ` ${size}:0\n` : "\n");
    },
    task,
  );

  const used = new Set<unknown>([label, ...features]);
  const leftOut = table.columns.filter((column) => !used.has(column)).map(({ name }) => name);
  const notices: Notice[] = [];
  if (!label)
    notices.push({
      level: "warning",
      message: "There is no number column named “label”, so every row has the label 0.",
    });
  if (leftOut.length > 0) {
    notices.push({
      level: "warning",
      message: `A libsvm file holds one label and the features (${quotedList(features.map(({ name }) => name))}), so it leaves out ${quotedList(leftOut)}.`,
    });
  }
  return { blob: new Blob(lines, { type: "text/plain" }), notices };
}
