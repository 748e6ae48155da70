import type { Field } from "../../engine/table/schema";

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 84;
export const VISIBLE_ROWS = 10;
export const LONGEST_NAME = 26;

export function gridHeight(rowCount: number): number {
  return HEADER_HEIGHT + Math.min(rowCount, VISIBLE_ROWS) * ROW_HEIGHT + 18;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function columnWidth({ name, type, length = 0 }: Field): number {
  const ofText = Math.max(124, Math.min(440, length * 7 + 24));
  const least = { vector: 400, tokens: 400, date: 168, number: 136, boolean: 136, text: ofText }[type];
  return Math.max(least, Math.min(LONGEST_NAME, name.length) * 8 + 46);
}

/** Each new column goes straight after the last of those that it was made from. */
export function besideSources(fields: readonly Field[], added: ReadonlySet<string>): Field[] {
  const places = new Map(fields.map((field, at) => [field.name, at]));
  const placeOf = ({ name, sources = [], replaced }: Field): number => {
    const last =
      added.has(name) && !replaced
        ? sources.reduce((latest, source) => Math.max(latest, places.get(source) ?? -1), -1)
        : -1;
    return last < 0 ? places.get(name)! : last + 0.5;
  };
  return fields.toSorted((a, b) => placeOf(a) - placeOf(b));
}
