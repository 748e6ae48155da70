import { countOf, quoted } from "../../wording";
import type { LoadedTable } from "../decisions";
import { distinctNames, noticeRenamed } from "../grid/names";
import { assertShape } from "../limits";
import type { ReadColumn, Reading } from "../reading";
import { decodeUtf8, lineBlocks } from "../source/blocks";
import { Attribute } from "./attribute";
import { type Field, Line, VALUE, WORD } from "./fields";

const MISSING: Field = { text: "?", isQuoted: false };

/**
 * Weka's Attribute-Relation File Format: declarations of columns, then `@data` and one row a line.
 * https://waikato.github.io/weka-wiki/formats_and_processing/arff_stable/
 */
class ArffReader {
  private readonly attributes: Attribute[] = [];
  private readonly reading: Reading;
  /** A row may end in its weight, such as {5}. */
  private weights?: Attribute;
  private isInData = false;
  private lineNumber = 0;
  private rowCount = 0;

  constructor(reading: Reading) {
    this.reading = reading;
  }

  private refusal(problem: string, wayOut = "Correct that line."): Error {
    return this.reading.refusal(`cannot be read as ARFF at line ${this.lineNumber}: ${problem}. ${wayOut}`);
  }

  private field(line: Line, bare: RegExp): Field {
    const field = line.field(bare);
    if (!field) throw this.refusal("a quotation mark is never closed");
    return field;
  }

  private declare(line: Line): void {
    const name = this.field(line, WORD).text;
    assertShape(this.reading.fileName, 0, this.attributes.length + 1);
    if (line.skip("{")) {
      this.attributes.push(new Attribute(name, "text", { firstValue: this.field(line, VALUE).text }));
      return;
    }
    const type = this.field(line, WORD).text.toLowerCase();
    if (/^(?:numeric|real|integer)\b/.test(type)) this.attributes.push(new Attribute(name, "number"));
    else if (type === "string") this.attributes.push(new Attribute(name, "text"));
    else if (type === "date") {
      const pattern = line.peek() ? this.field(line, VALUE).text : undefined;
      this.attributes.push(new Attribute(name, "date", { pattern }));
    } else if (type === "relational")
      throw this.refusal(
        `${quoted(name)} holds a table in each row`,
        "Save the file with one value in each cell.",
      );
    else
      throw this.refusal(
        `${quoted(name)} has the type ${quoted(type)}, not numeric, string, date or a list of values`,
      );
  }

  private denseRow(line: Line, text: string): Field[] {
    const fields: Field[] = [];
    // Weka also takes spaces between values.
    const bare = this.attributes.length > 1 && !/[,\t]/.test(text) ? WORD : VALUE;
    while (line.peek() !== "" && line.peek() !== "{") {
      if (line.peek() === "}") throw this.refusal("a brace closes that was never opened");
      const field = this.field(line, bare);
      fields.push(field.text === "" && !field.isQuoted ? MISSING : field);
      if (line.skip(",") && line.peek() === "" && fields.length < this.attributes.length)
        fields.push(MISSING);
    }
    if (fields.length === this.attributes.length) return fields;
    throw this.refusal(
      `the row has ${countOf(fields.length, "value")} for ${countOf(this.attributes.length, "attribute")}`,
    );
  }

  /** `{1 X, 3 Y}` gives values by their position from 0. */
  private sparseRow(line: Line): (Field | undefined)[] {
    const fields: (Field | undefined)[] = [];
    while (!line.skip("}")) {
      if (line.peek() === "") throw this.refusal("a brace is never closed");
      const index = this.field(line, WORD).text;
      if (!/^\d+$/.test(index) || Number(index) >= this.attributes.length || fields[Number(index)])
        throw this.refusal(`${quoted(index)} is not a new position from 0 to ${this.attributes.length - 1}`);
      fields[Number(index)] = this.field(line, VALUE);
      line.skip(",");
    }
    line.skip(",");
    return fields;
  }

  private addRow(line: Line, text: string): void {
    const fields = line.skip("{") ? this.sparseRow(line) : this.denseRow(line, text);
    assertShape(this.reading.fileName, this.rowCount + 1, this.attributes.length);
    this.attributes.forEach((attribute, at) => attribute.add(fields[at]));
    const weight = line.skip("{") ? this.field(line, WORD) : undefined;
    if (weight) line.skip("}");
    if (line.peek() !== "") throw this.refusal("the row goes on after its closing brace");
    const unweighted = { text: "1", isQuoted: false };
    if (weight && !this.weights) {
      this.weights = new Attribute("weight", "number");
      for (let row = 0; row < this.rowCount; row++) this.weights.add(unweighted);
    }
    this.weights?.add(weight ?? unweighted);
    this.rowCount++;
  }

  addLine(text: string): void {
    this.lineNumber++;
    const line = new Line(text);
    if (line.peek() === "") return;
    if (this.isInData) return this.addRow(line, text);
    // Other lines here are the relation's name, or the rest of a long list of values.
    const keyword = /^\s*@(attribute|data)\b/i.test(text)
      ? this.field(line, /@[a-z]+/iy).text.toLowerCase()
      : "";
    if (keyword === "@attribute") this.declare(line);
    this.isInData = keyword === "@data";
  }

  async finish(): Promise<LoadedTable> {
    const { reading, weights } = this;
    if (!this.isInData || this.attributes.length === 0)
      throw reading.refusal(
        "lacks the @attribute lines or the @data line of an ARFF file. It may be incomplete: save or download it again.",
      );
    const attributes = weights ? [...this.attributes, weights] : this.attributes;
    const headings = attributes.map(({ name }) => name);
    const names = distinctNames(headings);
    if (weights) reading.notice("info", `The rows' weights were put in ${quoted(names.at(-1)!)}.`);
    noticeRenamed(headings, names, reading);
    const columns: ReadColumn[] = [];
    for (const [at, attribute] of attributes.entries())
      columns.push(await attribute.finish(names[at], reading));
    return reading.finish("arff", this.rowCount, columns);
  }
}

export async function readArff(blob: Blob, reading: Reading): Promise<LoadedTable> {
  const reader = new ArffReader(reading);
  for await (const { bytes, fraction } of lineBlocks(blob, reading)) {
    const lines = decodeUtf8(bytes)
      .replace(/(\r\n?|\n)$/, "")
      .split(/\r\n?|\n/);
    for (const text of lines) reader.addLine(text);
    await reading.task.checkpoint(fraction);
  }
  return reader.finish();
}
