// https://github.com/apache/parquet-format/blob/master/LogicalTypes.md
import type { SchemaElement, SchemaTree } from "hyparquet";
import { clockText } from "../cells/clock";
import { decimalValue, hexOf, textOfBytes } from "./exact-values";

type Convert = (value: unknown) => unknown;

const UNIT_DIGITS = { MILLIS: 3, MICROS: 6, NANOS: 9 };

function plainValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Date) return value ?? null;
  if (value instanceof Uint8Array) return hexOf(value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value as unknown[], plainValue);
  return new Map(Object.entries(value).map(([key, item]) => [key, plainValue(item)]));
}

function isMap({ element }: SchemaTree): boolean {
  return element.converted_type === "MAP" || element.logical_type?.type === "MAP";
}

function isList({ element }: SchemaTree): boolean {
  return element.converted_type === "LIST" || element.logical_type?.type === "LIST";
}

/** Takes the decimal annotations off, so that the library gives the stored integers. Returns their scales. */
export function takeDecimals(
  node: SchemaTree,
  scales = new Map<SchemaElement, number>(),
): Map<SchemaElement, number> {
  const { element, children } = node;
  const { logical_type, converted_type } = element;
  if (logical_type?.type === "DECIMAL" || converted_type === "DECIMAL") {
    scales.set(element, (logical_type?.type === "DECIMAL" ? logical_type.scale : element.scale) ?? 0);
    element.logical_type = element.converted_type = undefined;
  }
  // The library turns a map's keys into names itself.
  if (logical_type?.type !== "VARIANT")
    for (const child of isMap(node) ? children[0].children.slice(1) : children) takeDecimals(child, scales);
  return scales;
}

/** Bytes are big-endian two's complement. */
function integerOf(stored: unknown): bigint {
  if (!(stored instanceof Uint8Array)) return BigInt(stored as number | bigint);
  return BigInt.asIntN(stored.length * 8, BigInt(`0x0${hexOf(stored)}`));
}

function leafConverter(element: SchemaElement, scale: number | undefined): Convert {
  if (scale !== undefined) return (value) => decimalValue(integerOf(value), scale);
  const { logical_type, converted_type, type } = element;
  const unit =
    logical_type?.type === "TIME" ? logical_type.unit : /^TIME_(.*)/.exec(converted_type ?? "")?.[1];
  if (unit) return (value) => clockText(integerOf(value), UNIT_DIGITS[unit as keyof typeof UNIT_DIGITS]);
  if (type !== "BYTE_ARRAY") return plainValue;
  return (value) => (value instanceof Uint8Array ? textOfBytes(value) : plainValue(value));
}

function itemConverter(node: SchemaTree, scales: Map<SchemaElement, number>): Convert {
  const { element, children } = node;
  if (children.length === 0) return leafConverter(element, scales.get(element));
  if (element.logical_type?.type === "VARIANT") return plainValue;
  const [first] = children;
  if (isList(node)) return converterFor(first.children.length === 1 ? first.children[0] : first, scales);
  const ofValues =
    isMap(node) && first.children.length === 2 ? converterFor(first.children[1], scales) : plainValue;
  const byName = new Map(
    isMap(node) ? [] : children.map((child) => [child.element.name, converterFor(child, scales)]),
  );
  return (value) =>
    new Map(Object.entries(value as object).map(([key, item]) => [key, (byName.get(key) ?? ofValues)(item)]));
}

/** Converts a field's values by the types of its leaves, at any depth. */
export function converterFor(node: SchemaTree, scales: Map<SchemaElement, number>): Convert {
  const convertItem = itemConverter(node, scales);
  const convert: Convert = (value) => {
    if (value === null || value === undefined) return null;
    const isMany = Array.isArray(value) || (ArrayBuffer.isView(value) && !(value instanceof Uint8Array));
    return isMany ? Array.from(value as unknown[], convert) : convertItem(value);
  };
  return convert;
}
