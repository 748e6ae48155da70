import { quoted, quotedList } from "../../wording";
import { isVectorObject } from "../cells/lists";
import type { JsonRows } from "../decisions";
import type { Reading } from "../reading";

type JsonObject = Map<string, unknown>;

/** A value, and the keys that lead to it. */
interface Part<Value = unknown> {
  path: string[];
  value: Value;
}

interface Found extends JsonRows {
  rows: unknown[];
  how: string;
  /** The keys of the outermost object that were read, if not just the first of `path`. */
  used?: string[];
}

/** Keys under which a file describes its columns. */
const DESCRIPTION = /^(?:columns|cols|column_?names|column_?headers|fields|headers?|variables)$/i;

export function isObject(value: unknown): value is JsonObject {
  return value instanceof Map && !isVectorObject(value);
}

function isListOfObjects(value: unknown): value is unknown[] {
  return (
    Array.isArray(value) && value.some(isObject) && value.every((item) => isObject(item) || item === null)
  );
}

function isListOfLists(value: unknown): value is unknown[][] {
  return Array.isArray(value) && value.length > 0 && value.every(Array.isArray);
}

function isListOfCells(value: unknown): value is unknown[] {
  return Array.isArray(value) && value.every((item) => item === null || typeof item !== "object");
}

/** Everything inside an object and its nested objects, outer values first. Lists are not entered. */
function partsOf(object: JsonObject, path: string[] = []): Part[] {
  const own = Array.from(object, ([key, value]) => ({ path: [...path, key], value })).filter(
    ({ value }) => typeof value === "object" && value !== null,
  );
  return own.concat(own.flatMap((part) => (isObject(part.value) ? partsOf(part.value, part.path) : [])));
}

function largest<Item>(items: Item[], sizeOf: (item: Item) => number): Item | undefined {
  return items.reduce<Item | undefined>(
    (best, item) => (best === undefined || sizeOf(item) > sizeOf(best) ? item : best),
    undefined,
  );
}

function placeOf(path: string[]): string {
  return quoted(path.join("."));
}

function inside(path: string[]): string {
  return path.length > 0 ? ` in ${placeOf(path)}` : "";
}

/** The names in a list that describes columns: `["a", "b"]` or `[{"name": "a"}, {"name": "b"}]`. */
function namesIn({ path, value }: Part): string[] | undefined {
  if (!Array.isArray(value) || value.length === 0 || !DESCRIPTION.test(path.at(-1)!)) return undefined;
  const key = ["name", "id", "field", "label", "title"].find((one) =>
    value.every((item) => isObject(item) && item.has(one)),
  );
  if (!key && value.some(isObject)) return undefined;
  const names = value.map((item) => String(key ? item.get(key) : item));
  return new Set(names).size === names.length ? names : undefined;
}

/** Lists of cells beside a list of names, as in pandas' split layout. */
function namedLists(parts: Part[]): Found | undefined {
  for (const described of parts) {
    const names = namesIn(described);
    if (!names) continue;
    const fits = ({ path, value }: Part): boolean =>
      value !== described.value &&
      Array.isArray(value) &&
      (path.at(-1) === "data" || (value.length > 0 && path.at(-1) !== "index")) &&
      value.every((row) => Array.isArray(row) && row.length === names.length);
    const body = largest(parts.filter(fits) as Part<unknown[][]>[], ({ value }) => value.length);
    if (!body) continue;
    return {
      path: body.path,
      names,
      layout: "rows",
      rows: body.value.map((row) => new Map(names.map((name, at) => [name, row[at]]))),
      how: `Read the names from ${placeOf(described.path)} and the rows from ${placeOf(body.path)}`,
      used: [described.path[0], body.path[0]],
    };
  }
  return undefined;
}

/** The longest list of objects, apart from one that describes the columns of another, as in pandas' table layout. */
function listOfRows(parts: Part[]): Found | undefined {
  const lists = parts.filter((part): part is Part<unknown[]> => isListOfObjects(part.value));
  const describesOther = (part: Part): boolean =>
    namesIn(part)?.some((name) =>
      lists.some(({ value }) => value !== part.value && value.find(isObject)?.has(name)),
    ) ?? false;
  const list = largest(lists, (part) => (describesOther(part) ? 0 : part.value.length));
  if (!list) return undefined;
  const { path, value: rows } = list;
  const found: Found = { path, layout: "rows", rows, how: `Read the rows from ${placeOf(path)}` };
  return list === largest(lists, ({ value }) => value.length) ? found : { ...found, hasSchema: true };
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

function listsAsColumns({ path, value: object }: Part<JsonObject>): Found {
  const [first] = object.values() as Iterable<unknown[]>;
  const rows = fromColumns(object, [...first.keys()], (column, row) => (column as unknown[])[row as number]);
  return { path, layout: "columns", rows, how: `Read each list${inside(path)} as a column` };
}

/** An object of objects: columns if the inner keys are row numbers, and otherwise rows. */
function objectsAsTable({ path, value: object }: Part<JsonObject>): Found {
  const entries = [...object] as [string, JsonObject][];
  const innerKeys = [...new Set(entries.flatMap(([, inner]) => [...inner.keys()]))];
  if (innerKeys.every((key) => /^\d+$/.test(key))) {
    const rows = fromColumns(object, innerKeys, (column, key) => (column as JsonObject).get(key as string));
    return {
      path,
      layout: "columns",
      rows,
      how: `Read each object${inside(path)} as a column, without its row numbers`,
    };
  }
  let label = "key";
  while (innerKeys.includes(label)) label = `_${label}`;
  const rows = entries.map(([key, inner]) => new Map([[label, key], ...inner]));
  return {
    path,
    layout: "keyed",
    rows,
    how: `Read each object${inside(path)} as a row, with its key in ${quoted(label)}`,
  };
}

/** Whether the values are objects that have most of the first one's keys, as the rows or columns of one table do. */
function holdsAlikeObjects(object: JsonObject): boolean {
  const values = [...object.values()];
  if (values.length < 2 || !values.every(isObject)) return false;
  const keys = [...values[0].keys()];
  return values.every((inner) => keys.filter((key) => inner.has(key)).length * 2 > keys.length);
}

/** The largest object of columns, or of keyed rows, that lies inside a wrapper. */
function nestedTable(parts: Part[]): Found | undefined {
  const objects = parts.filter((part): part is Part<JsonObject> => isObject(part.value));
  const cellCount = ({ value: object }: Part<JsonObject>): number => {
    const values = [...object.values()];
    if (values.every(isListOfCells)) {
      const isTable = values.length > 1 && values.every((column) => column.length === values[0].length);
      return isTable ? values.length * values[0].length : 0;
    }
    if (!holdsAlikeObjects(object)) return 0;
    const first = values[0] as JsonObject;
    // Two objects with named keys are more likely the parts of one row, such as its start and its end.
    return values.length > 2 || /^\d/.test([...first.keys()][0]) ? values.length * first.size : 0;
  };
  const best = largest(objects, cellCount);
  if (!best || cellCount(best) === 0) return undefined;
  return [...best.value.values()].every(isObject) ? objectsAsTable(best) : listsAsColumns(best);
}

function findRows(object: JsonObject, reading: Reading): Found | undefined {
  const [keys, values] = [[...object.keys()], [...object.values()]];
  const parts = partsOf(object);
  const whole = { path: [], value: object };
  const listed = namedLists(parts) ?? listOfRows(parts);
  if (listed || values.length === 0) return listed;
  if (values.length === 1 && isListOfLists(values[0]))
    return { path: keys, layout: "rows", rows: values[0], how: `Read the rows from ${placeOf(keys)}` };
  if (values.every(Array.isArray)) {
    const odd = values.findIndex((column) => column.length !== values[0].length);
    if (odd < 0) return listsAsColumns(whole);
    throw reading.refusal(
      `holds lists of different lengths: ${quoted(keys[0])} has ${values[0].length} values and ${quoted(keys[odd])} has ${values[odd].length}. Give every column one value a row.`,
    );
  }
  // A second table of one row may hold objects and lists as the first table's rows did.
  const isOneRow = parts.some(({ path }) => path.length > 1 && reading.first?.column(path.join(".")));
  const nested = holdsAlikeObjects(object) || isOneRow ? undefined : nestedTable(parts);
  return nested ?? (values.every(isObject) ? objectsAsTable(whole) : undefined);
}

function take({ rows, how, used: _used, ...place }: Found, leftOut: string, reading: Reading): unknown[] {
  reading.quirk("json-layout");
  reading.decided.jsonRows = place;
  reading.notice("info", leftOut ? `${how}, and left out ${leftOut}.` : `${how}.`);
  return rows;
}

/** The rows of a file that is one object: a wrapper around them, one of pandas' layouts, or a single row. */
export function rowsOfObject(object: JsonObject, reading: Reading): unknown[] {
  if (object.get("format") === "scalebook")
    throw reading.refusal("is a notebook, not a table. Open it as a notebook.");
  const found = findRows(object, reading);
  if (!found) return [object];
  const used = found.used ?? found.path.slice(0, 1);
  const others = used.length === 0 ? [] : [...object.keys()].filter((key) => !used.includes(key));
  return take(found, quotedList(others), reading);
}

/** The rows of a top-level list such as `[meta, [rows]]` or `[[page], [page]]`, or else the items themselves. */
export function rowsOfList(items: unknown[], reading: Reading): unknown[] {
  const lists = items.filter(Array.isArray);
  if (!lists.some(isListOfObjects) || !lists.every((list) => list.length === 0 || isListOfObjects(list)))
    return items;
  if (lists.length === 1) {
    const at = items.indexOf(lists[0]);
    const found: Found = {
      path: [at],
      layout: "rows",
      rows: lists[0],
      how: `Read the rows from item ${at + 1} of the list`,
    };
    return take(
      found,
      items.length > 2 ? "the other items" : items.length > 1 ? `item ${2 - at}` : "",
      reading,
    );
  }
  if (lists.length < items.length) return items;
  return take(
    { path: [], layout: "pages", rows: lists.flat(), how: "Read the rows of all the inner lists" },
    "",
    reading,
  );
}
