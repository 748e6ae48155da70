import { useShallow } from "zustand/react/shallow";
import type { CellReport } from "../../cells/reports";
import { useResults } from "../store/results";
import { containsTerm } from "./marking";

/** Every note asks after every change, and a table can have thousands of columns. */
const found = new WeakMap<object, string[]>();

function namesIn(reports: ReadonlyMap<string, CellReport>): string[] {
  if (!found.has(reports)) {
    const names = new Set<string>();
    for (const { output } of reports.values()) for (const { name } of output?.fields ?? []) names.add(name);
    found.set(reports, [...names].filter(containsTerm));
  }
  return found.get(reports)!;
}

/** The names of the notebook's columns that contain a term, such as "median income". */
export function useTermColumns(): string[] {
  return useResults(useShallow(({ reports }) => namesIn(reports)));
}
