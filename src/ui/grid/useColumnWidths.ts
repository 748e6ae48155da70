import { useState } from "react";
import type { Field } from "../../engine/table/schema";
import { clamp, columnWidth } from "./layout";

const DIGIT_WIDTH = 8.2;
const PADDING = 22;

export interface ColumnWidths {
  widthOf(field: Field): number;
  /** Changes whenever a width does. */
  version: unknown;
  /** Without a width, the column goes back to its usual one. */
  resize(name: string, width?: number): void;
  /** Widens number columns to hold texts of these lengths, since a cut number would read as another. */
  fit(lengths: readonly [name: string, length: number][]): void;
}

export function useColumnWidths(): ColumnWidths {
  const [state, setState] = useState({
    chosen: new Map<string, number | undefined>(),
    needed: new Map<string, number>(),
  });
  const { chosen, needed } = state;
  return {
    version: state,
    widthOf: (field) => chosen.get(field.name) ?? Math.max(columnWidth(field), needed.get(field.name) ?? 0),
    resize: (name, width) =>
      setState((now) => ({ ...now, chosen: new Map(now.chosen).set(name, width && clamp(width, 64, 1200)) })),
    fit(lengths) {
      const wider = lengths
        .map(([name, length]): [string, number] => [name, Math.ceil(length * DIGIT_WIDTH + PADDING)])
        .filter(([name, width]) => width > (needed.get(name) ?? 0));
      if (wider.length > 0) setState((now) => ({ ...now, needed: new Map([...now.needed, ...wider]) }));
    },
  };
}
