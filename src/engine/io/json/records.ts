import type { LoadedTable } from "../decisions";
import { distinctNames, noticeRenamed } from "../grid/names";
import { assertShape } from "../limits";
import type { ReadColumn, Reading } from "../reading";
import { FieldCells } from "./field-cells";
import { isObject } from "./layouts";

export interface Field {
  heading: string;
  cells?: FieldCells;
  children?: Map<string, Field>;
}

/** Whether each cell is a list that only wraps one object, as XML turned into JSON has, or is empty. */
function wrapsObjects(cells: readonly unknown[]): boolean {
  const wraps = (cell: unknown): boolean =>
    Array.isArray(cell) && cell.length === 1 && isObject(cell[0]) && cell[0].size > 0;
  return (
    cells.some(wraps) &&
    cells.every((cell) => cell === null || wraps(cell) || (Array.isArray(cell) && cell.length === 0))
  );
}

/** Gathers row objects by column. The keys of a nested object, alone or in a one-item list, become columns named `outer.inner`. */
export class Records {
  rowCount = 0;
  readonly root: Field = { heading: "" };
  private columnCount = 0;
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  add(record: Map<string, unknown>): void {
    this.addEntries(this.root, record, this.rowCount);
    this.rowCount++;
    this.assertFits();
  }

  assertFits(): void {
    assertShape(this.reading.fileName, this.rowCount, this.columnCount);
  }

  /** Makes room for this many times the rows so far. */
  reserve(growth: number, parent = this.root): void {
    for (const field of parent.children?.values() ?? []) {
      field.cells?.reserve(growth);
      this.reserve(growth, field);
    }
  }

  private addEntries(parent: Field, record: Map<string, unknown>, row: number): void {
    const children = (parent.children ??= new Map<string, Field>());
    for (const [key, value] of record) {
      let field = children.get(key);
      if (!field) {
        field = {
          heading: parent === this.root ? key : `${parent.heading}.${key}`,
          cells: undefined,
          children: undefined,
        };
        children.set(key, field);
        assertShape(this.reading.fileName, this.rowCount, ++this.columnCount);
      }
      if (isObject(value) && value.size > 0) this.addEntries(field, value, row);
      else
        (field.cells ??= new FieldCells()).set(row, value instanceof Map && value.size === 0 ? null : value);
    }
  }

  /** Only known at the end, since one list of two objects keeps the whole column as text. */
  private unwrap(field: Field): void {
    const { children, heading } = field;
    const cells = field.cells?.mixed;
    if (!cells || children || this.reading.chosenType(heading) || !wrapsObjects(cells)) return;
    this.reading.quirk("one-item-lists");
    field.cells = undefined;
    cells.forEach(
      (cell, row) => Array.isArray(cell) && cell.length > 0 && this.addEntries(field, cell[0], row),
    );
  }

  private leaves(parent = this.root): [heading: string, cells: FieldCells][] {
    return [...(parent.children?.values() ?? [])].flatMap((field): [string, FieldCells][] => {
      this.unwrap(field);
      const { cells = new FieldCells(), heading } = field;
      if (!field.children) return [[heading, cells]];
      this.reading.quirk("nested-json");
      return cells.isEmpty ? this.leaves(field) : [[heading, cells], ...this.leaves(field)];
    });
  }

  /** The headings and cells of the columns, in the order that the keys first came. */
  columns(): [heading: string, cells: unknown[]][] {
    return this.leaves().map(([heading, cells]) => [heading, cells.values(this.rowCount)]);
  }

  async finish(): Promise<LoadedTable> {
    const { reading } = this;
    const columns = this.leaves();
    if (columns.length === 0)
      throw reading.refusal("is empty: it holds no rows or no columns. Choose a file that holds a table.");
    const headings = columns.map(([heading]) => heading);
    const names = distinctNames(headings);
    noticeRenamed(headings, names, reading);
    const read: ReadColumn[] = [];
    // Each column's cells are let go as soon as it is made.
    this.root.children = undefined;
    while (columns.length > 0) {
      read.push(await columns.shift()![1].column(names[read.length], this.rowCount, reading));
      await reading.task.checkpoint(1);
    }
    return reading.finish("json", this.rowCount, read);
  }
}
