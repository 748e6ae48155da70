import { isVectorObject } from "../cells/lists";
import { columnOfValues } from "../cells/values";
import type { LoadedTable } from "../decisions";
import { distinctNames, noticeRenamed } from "../grid/names";
import { assertShape } from "../limits";
import type { ReadColumn, Reading } from "../reading";

interface Field {
  heading: string;
  cells?: unknown[];
  children?: Map<string, Field>;
}

/** Gathers row objects by column. A nested object's keys become columns named `outer.inner`. */
export class Records {
  rowCount = 0;
  private readonly root: Field = { heading: "" };
  private columnCount = 0;
  private readonly reading: Reading;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  add(record: Map<string, unknown>): void {
    this.addEntries(this.root, record);
    assertShape(this.reading.fileName, ++this.rowCount, this.columnCount);
  }

  private addEntries(parent: Field, record: Map<string, unknown>): void {
    const children = (parent.children ??= new Map<string, Field>());
    for (const [key, value] of record) {
      let field = children.get(key);
      if (!field) {
        field = { heading: parent === this.root ? key : `${parent.heading}.${key}` };
        children.set(key, field);
        assertShape(this.reading.fileName, this.rowCount, ++this.columnCount);
      }
      if (value instanceof Map && value.size > 0 && !isVectorObject(value)) this.addEntries(field, value);
      else {
        const cells = (field.cells ??= []);
        while (cells.length < this.rowCount) cells.push(null);
        cells.push(value instanceof Map && value.size === 0 ? null : value);
      }
    }
  }

  /** The headings and cells of the columns, in the order that the keys first came. */
  columns(parent = this.root): [heading: string, cells: unknown[]][] {
    return [...(parent.children?.values() ?? [])].flatMap((field): [string, unknown[]][] => {
      const { cells = [], heading } = field;
      while (cells.length < this.rowCount) cells.push(null);
      if (!field.children) return [[heading, cells]];
      this.reading.quirk("nested-json");
      return cells.some((cell) => cell !== null)
        ? [[heading, cells], ...this.columns(field)]
        : this.columns(field);
    });
  }

  async finish(): Promise<LoadedTable> {
    const { reading } = this;
    const columns = this.columns();
    if (columns.length === 0)
      throw reading.refusal("is empty: it holds no rows or no columns. Choose a file that holds a table.");
    const headings = columns.map(([heading]) => heading);
    const names = distinctNames(headings);
    noticeRenamed(headings, names, reading);
    const read: ReadColumn[] = [];
    for (const [at, [, cells]] of columns.entries()) {
      read.push(await columnOfValues(names[at], cells, reading));
      cells.length = 0;
      await reading.task.checkpoint(1);
    }
    return reading.finish("json", this.rowCount, read);
  }
}
