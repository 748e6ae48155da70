import type { DateOrder } from "../notebook/import-options";
import type { ColumnDecision, ReadDecisions } from "./decisions";

/** What two spellings of one column's name have in common. */
export function nameKey(name: string): string {
  return name.trim().normalize().toLowerCase();
}

/** The decisions made for a first table, which a second one follows unless its own cells contradict them. */
export class FirstTable {
  readonly decided: ReadDecisions;
  private readonly byName = new Map<string, ColumnDecision>();
  /** `undefined` where several names share the key. */
  private readonly byKey = new Map<string, ColumnDecision | undefined>();

  constructor(decided: ReadDecisions) {
    this.decided = decided;
    for (const column of decided.columns) {
      const key = nameKey(column.name);
      this.byName.set(column.name, column);
      this.byKey.set(key, this.byKey.has(key) ? undefined : column);
    }
  }

  /** The column of that name, or else the only one that has it in another case or with other outer spaces. */
  column(name: string): ColumnDecision | undefined {
    return this.byName.get(name) ?? this.byKey.get(nameKey(name));
  }

  /** The decimal mark of a column, or of the file. */
  mark(name?: string): "." | "," | undefined {
    const { sawDecimal, decimal } = this.decided;
    if (!sawDecimal) return undefined;
    const column = name === undefined ? undefined : this.column(name);
    return column?.type === "number" ? (column.decimal ?? ".") : decimal;
  }

  order(name: string): DateOrder | undefined {
    const format = this.column(name)?.dateFormat ?? "";
    if (/^d+\W+MM?\W/.test(format)) return "dmy";
    return /^MM?\W+d/.test(format) ? "mdy" : this.decided.dateOrder;
  }

  /** The names by position in the file, with "" for a column that was left out. */
  headings(): string[] {
    const { columns } = this.decided;
    const headings = Array<string>((columns.at(-1)?.position ?? -1) + 1).fill("");
    for (const { name, position } of columns) headings[position] = name;
    return headings;
  }
}
