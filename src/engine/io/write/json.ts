import type { Column } from "../../table/column";
import type { Table } from "../../table/table";
import { type TextList, Utf8Texts } from "../../table/text-list";
import type { Task } from "../../task";
import { type CellWriter, linesToParts } from "./byte-writer";
import { writeJsonNumber, writeList } from "./json-lists";
import { asUtf8, rewriteTexts, textCopier } from "./utf8-texts";
import type { WrittenTable } from "./written-table";

const [SPACE, QUOTE, BACKSLASH] = [32, 34, 92];

function needsEscapes({ bytes, offsets }: Utf8Texts, code: number): boolean {
  for (let at = offsets[code], end = offsets[code + 1]; at < end; at++)
    if (bytes[at] < SPACE || bytes[at] === QUOTE || bytes[at] === BACKSLASH) return true;
  return false;
}

function stringWriter(texts: TextList): CellWriter {
  const escape: CellWriter = (code, out) => out.text(JSON.stringify(texts.at(code)));
  if (!(texts instanceof Utf8Texts)) return escape;
  const copy = textCopier(texts);
  return (code, out) => {
    if (needsEscapes(texts, code)) return escape(code, out);
    out.byte(QUOTE);
    copy(code, out);
    out.byte(QUOTE);
  };
}

async function cellWriter(column: Column, task: Task): Promise<CellWriter> {
  switch (column.type) {
    case "number": {
      const { values } = column;
      return (row, out) => writeJsonNumber(values[row], out);
    }
    case "text": {
      const { codes, dictionary } = column;
      const copy = textCopier(await rewriteTexts(dictionary, stringWriter(dictionary), task));
      return (row, out) => (codes[row] < 0 ? out.text("null") : copy(codes[row], out));
    }
    case "boolean":
      return (row, out) => out.text(column.values[row] < 0 ? "null" : column.values[row] ? "true" : "false");
    case "date":
      return (row, out) => {
        if (Number.isNaN(column.values[row])) return out.text("null");
        out.byte(QUOTE);
        out.date(column.values[row], column.hasTime ? "iso" : "day");
        out.byte(QUOTE);
      };
    default:
      return (row, out) => (column.missing?.[row] ? out.text("null") : writeList(column, row, out));
  }
}

/** RFC 8259, "The JavaScript Object Notation (JSON) Data Interchange Format". */
export async function writeJson(table: Table, format: "json" | "jsonl", task: Task): Promise<WrittenTable> {
  const keys = table.columns.map(({ name }, at) => `${at > 0 ? "," : ""}${JSON.stringify(name)}:`);
  const writeKey = textCopier(await asUtf8(keys, task));
  const writers: CellWriter[] = [];
  for (const column of table.columns) writers.push(await cellWriter(column, task));
  const lines = await linesToParts(
    table.rowCount,
    (row, out) => {
      out.text(format === "jsonl" ? "{" : row > 0 ? ",\n{" : "\n{");
      for (let at = 0; at < writers.length; at++) {
        writeKey(at, out);
        writers[at](row, out);
      }
      out.text(format === "jsonl" ? "}\n" : "}");
    },
    task,
  );
  if (format === "jsonl") return { blob: new Blob(lines, { type: "application/jsonl" }), notices: [] };
  return { blob: new Blob(["[", ...lines, "\n]\n"], { type: "application/json" }), notices: [] };
}
