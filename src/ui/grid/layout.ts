import type { Field } from "../../engine/table/schema";

export const ROW_HEIGHT = 28;
export const HEADER_HEIGHT = 84;
export const VISIBLE_ROWS = 10;
export const LONGEST_NAME = 26;

/** Browsers cap an element's height near 17 million pixels, so a longer table scrolls in proportion. */
const MOST_PIXELS = 8_000_000;

export interface RowLayout {
  /** The height of the element that scrolls. */
  height: number;
  /** How many pixels of rows pass for each pixel scrolled. */
  speed: number;
}

/** `visible` is the measured height for rows, which depends on whether scroll bars take room. */
export function rowLayout(rowCount: number, visible: number): RowLayout {
  const full = rowCount * ROW_HEIGHT;
  return full <= MOST_PIXELS
    ? { height: full, speed: 1 }
    : { height: MOST_PIXELS, speed: (full - visible) / (MOST_PIXELS - visible) };
}

export function columnWidth({ name, type, length = 0 }: Field): number {
  const ofText = Math.max(124, Math.min(440, length * 7 + 24));
  const least = { vector: 400, tokens: 400, date: 168, number: 136, boolean: 136, text: ofText }[type];
  return Math.max(least, Math.min(LONGEST_NAME, name.length) * 8 + 30);
}

/** Each new column goes straight after the last of those that it was made from. */
export function besideSources(fields: readonly Field[], added: ReadonlySet<string>): Field[] {
  const places = new Map(fields.map((field, at) => [field.name, at]));
  const placeOf = ({ name, sources = [] }: Field): number => {
    const last = added.has(name)
      ? sources.reduce((latest, source) => Math.max(latest, places.get(source) ?? -1), -1)
      : -1;
    return last < 0 ? places.get(name)! : last + 0.5;
  };
  return fields.toSorted((a, b) => placeOf(a) - placeOf(b));
}
