import { quoted, quotedList } from "../../wording";
import { isVectorObject } from "../cells/lists";
import type { Reading } from "../reading";

type JsonObject = Map<string, unknown>;

function isObject(value: unknown): value is JsonObject {
  return value instanceof Map && !isVectorObject(value);
}

/** The longest list of objects anywhere in a wrapper such as `{"meta": …, "data": […]}`. */
function longestList(
  object: JsonObject,
  path: string[] = [],
): { path: string[]; rows: unknown[] } | undefined {
  const found = [...object].flatMap(([key, value]) => {
    if (
      Array.isArray(value) &&
      value.length > 0 &&
      value.every((item) => isObject(item) || item === null) &&
      value.some(isObject)
    ) {
      return [{ path: [...path, key], rows: value }];
    }
    return (isObject(value) && longestList(value, [...path, key])) || [];
  });
  return found.sort((a, b) => b.rows.length - a.rows.length)[0];
}

function fromColumns(
  object: JsonObject,
  rowKeys: unknown[],
  cellOf: (column: unknown, key: unknown) => unknown,
): JsonObject[] {
  return rowKeys.map(
    (rowKey) => new Map(Array.from(object, ([name, column]) => [name, cellOf(column, rowKey) ?? null])),
  );
}

/** The rows of a file that is one object: a wrapper around them, one of pandas' layouts, or a single row. */
export function rowsOfObject(object: JsonObject, reading: Reading): unknown[] {
  if (object.get("format") === "scalebook")
    throw reading.refusal("is a notebook, not a table. Open it as a notebook.");
  const keys = [...object.keys()];
  const values = [...object.values()];
  const laidOut = (rows: unknown[], how: string, used = keys): unknown[] => {
    const others = keys.filter((key) => !used.includes(key));
    reading.quirk("json-layout");
    reading.notice("info", others.length > 0 ? `${how}, and left out ${quotedList(others)}.` : `${how}.`);
    return rows;
  };

  const [names, data] = [object.get("columns"), object.get("data")];
  if (
    Array.isArray(names) &&
    Array.isArray(data) &&
    new Set(names.map(String)).size === names.length &&
    data.every((row) => Array.isArray(row) && row.length === names.length)
  ) {
    const rows = data.map((row: unknown[]) => new Map(names.map((name, at) => [String(name), row[at]])));
    return laidOut(rows, "Read the names from “columns” and the rows from “data”", ["columns", "data"]);
  }
  const list = longestList(object);
  if (list) return laidOut(list.rows, `Read the rows from ${quoted(list.path.join("."))}`, [list.path[0]]);
  if (values.length > 0 && values.every(Array.isArray)) {
    if (values.length === 1 && values[0].length > 0 && values[0].every(Array.isArray))
      return laidOut(values[0], `Read the rows from ${quoted(keys[0])}`);
    const odd = values.findIndex((column) => column.length !== values[0].length);
    if (odd >= 0) {
      throw reading.refusal(
        `holds lists of different lengths: ${quoted(keys[0])} has ${values[0].length} values and ${quoted(keys[odd])} has ${values[odd].length}. Give every column one value a row.`,
      );
    }
    return laidOut(
      fromColumns(object, [...values[0].keys()], (column, row) => (column as unknown[])[row as number]),
      "Read each list as a column",
    );
  }
  if (values.length > 0 && values.every(isObject)) {
    const innerKeys = [...new Set(values.flatMap((inner) => [...inner.keys()]))];
    if (innerKeys.every((key) => /^\d+$/.test(key))) {
      return laidOut(
        fromColumns(object, innerKeys, (column, key) => (column as JsonObject).get(key as string)),
        "Read each object as a column, without its row numbers",
      );
    }
    let label = "key";
    while (innerKeys.includes(label)) label = `_${label}`;
    return laidOut(
      values.map((inner, at) => new Map([[label, keys[at]], ...inner])),
      `Read each object as a row, with its key in ${quoted(label)}`,
    );
  }
  return [object];
}
