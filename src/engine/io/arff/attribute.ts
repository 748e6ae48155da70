import { isLongId, plainNumber } from "../cells/numbers";
import { columnOfValues } from "../cells/values";
import type { ReadColumn, Reading } from "../reading";
import { dateReader } from "./date-pattern";
import type { Field } from "./fields";

/** One declared column of an ARFF file, and its cells. A cell that does not fit the declaration is kept as text. */
export class Attribute {
  readonly name: string;
  private readonly type: "number" | "date" | "text";
  private readonly cells: unknown[] = [];
  /** What a sparse row means by leaving the attribute out: 0, which for a nominal one is its first value. */
  private readonly omitted: unknown;
  private readonly readDate: (text: string) => number | undefined;

  constructor(
    name: string,
    type: Attribute["type"],
    { firstValue, pattern }: { firstValue?: string; pattern?: string } = {},
  ) {
    this.name = name;
    this.type = type;
    this.omitted = type === "number" ? 0 : type === "date" ? new Date(0) : (firstValue ?? null);
    this.readDate = dateReader(pattern);
  }

  private valueOf({ text, isQuoted }: Field): unknown {
    if (text === "?" && !(isQuoted && this.type === "text")) return null;
    if (this.type === "number") return isLongId(text) ? BigInt(text) : (plainNumber(text, ".") ?? text);
    const time = this.type === "date" ? this.readDate(text) : undefined;
    return time === undefined ? text : new Date(time);
  }

  add(field: Field | undefined): void {
    this.cells.push(field ? this.valueOf(field) : this.omitted);
  }

  async finish(name: string, reading: Reading): Promise<ReadColumn> {
    const read = await columnOfValues(name, this.cells, reading, this.type === "text");
    this.cells.length = 0;
    if (this.type === "date" && read.column.type === "text" && !reading.chosenType(name)) {
      reading.columnNotice(
        "dates that do not fit their pattern",
        name,
        "warning",
        "is declared as a date, but not all its cells fit the declared pattern. It was read as text.",
        reading.typeFix("Read as dates, with the others missing", name, "date"),
      );
    }
    return read;
  }
}
