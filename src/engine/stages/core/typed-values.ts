import * as z from "zod/mini";
import { cellAt } from "../../table/cells";
import type { Column } from "../../table/column";
import { type Param, param } from "./params";

function parseDate(text: string): number {
  const [, day, time = "00:00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ]([\d:.]+)(Z|[-+]\d\d:\d\d)?)?$/.exec(text) ?? [];
  // Date.parse would roll 30 February over into March.
  const isRealDay = day && new Date(Date.parse(day) || 0).toISOString().startsWith(day);
  return isRealDay ? Date.parse(`${day}T${time}${zone}`) : NaN;
}

export const READERS = {
  number: {
    example: "a number such as 1500 or 2.5",
    read: (text: string): number =>
      /^[-+]?((\d+\.?\d*|\.\d+)(e[-+]?\d+)?|Infinity)$/i.test(text) ? Number(text) : NaN,
  },
  date: { example: "a date such as 2024-03-31", read: parseDate },
  boolean: {
    example: "true or false",
    read: (text: string): number => (/^true$/i.test(text) ? 1 : /^false$/i.test(text) ? 0 : NaN),
  },
};

/** A typed value as its column stores it, or NaN. */
export function wantedNumber(type: keyof typeof READERS, value: string): number {
  return READERS[type].read(value.trim().replace("−", "-"));
}

/** A plain cell that is not missing, as text that `wantedNumber` reads back exactly. */
export function typedText(column: Column, row: number): string {
  return String(cellAt(column, row));
}

/** One cell's value, typed as text. A notebook written by hand may well give a number without quotes. */
export function valueParam(spec: Parameters<typeof param.text>[0]): Param<string | undefined> {
  const schema = z.pipe(z.union([z.string(), z.number(), z.boolean()]), z.transform(String));
  return param.optional({ ...param.text(spec), schema });
}
