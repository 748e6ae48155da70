import { withStorage } from "./web-storage";

/** What to open on the next start: a stored notebook, or a lesson that was only looked at. */
export interface Bookmark {
  id?: string;
  writer?: string;
  lesson?: string;
}

const KEY = "scalebook-open";

/** This tab's own, or in a new tab the notebook that was last in use. */
export function readBookmark(): Bookmark {
  const read = (storage: Storage): Bookmark | null => JSON.parse(storage.getItem(KEY) ?? "null");
  return withStorage("sessionStorage", read) ?? withStorage("localStorage", read) ?? {};
}

export function writeBookmark(bookmark: Bookmark): void {
  const write = (storage: Storage): void => storage.setItem(KEY, JSON.stringify(bookmark));
  withStorage("sessionStorage", write);
  if (bookmark.id) withStorage("localStorage", write);
}
