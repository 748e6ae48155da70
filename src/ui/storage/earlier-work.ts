import { mapSources } from "../../cells/kinds";
import type { Notebook } from "../../engine/notebook/schema";
import { withDataFirst } from "../store/cell-order";
import type { Entry, Origin } from "./record";

/** What a notebook holds, apart from what opening it or folding a cell changes. */
function contentOf(notebook: Notebook): string {
  const cells = withDataFirst(notebook.cells, "data").map((cell) => ({
    ...mapSources(cell, (source) => (source.kind === "file" ? { ...source, key: "" } : source)),
    id: cell.kind === "data" ? "data" : cell.id,
    collapsed: undefined,
  }));
  return JSON.stringify({ ...notebook, cells, lesson: undefined });
}

/** Records from before origins were kept are known by their title. */
export function copiesOf(
  entries: readonly Entry[],
  { kind, key }: Pick<Origin, "kind" | "key">,
  title?: string,
): Entry[] {
  return entries.filter(({ notebook, record: { origin } }) =>
    origin ? notebook && origin.kind === kind && origin.key === key : title && notebook?.title === title,
  );
}

/** The stored copies of a lesson or a link, newest first: those with work in them, and one that has none. */
export function earlierWork(
  entries: readonly Entry[],
  origin: Origin,
  original: Notebook,
): { worked: Entry[]; untouched?: Entry } {
  const ids = new Set(original.cells.flatMap(({ id, kind }) => (kind === "data" ? [] : id)));
  const copies = copiesOf(entries, origin, original.title).filter(
    ({ record, notebook }) => record.origin ?? notebook!.cells.some(({ id }) => ids.has(id)),
  );
  const content = contentOf(original);
  const worked = copies.filter(({ notebook }) => contentOf(notebook!) !== content);
  // Without an origin, a copy that looks the same may hold other data.
  return { worked, untouched: copies.find((copy) => copy.record.origin && !worked.includes(copy)) };
}
