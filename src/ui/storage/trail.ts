import type { Bookmark } from "./bookmark";

// Each entry of the browser's history names a notebook in its state. The address stays plain, since a stored
// notebook's id would mean nothing to whoever it was sent to.

let isNewEntry = false;

export function entryHere(): Bookmark | undefined {
  return history.state?.notebook;
}

/** Makes the present entry stand for this notebook. */
export function markEntry(notebook: Bookmark): void {
  const isSame = JSON.stringify(entryHere()) === JSON.stringify(notebook);
  if (!isSame) history[isNewEntry && entryHere() ? "pushState" : "replaceState"]({ notebook }, "");
  isNewEntry = false;
}

/** The notebook that `begin` opens gets an entry of its own, so that Back returns to the one before. */
export function inNewEntry(begin: () => void): void {
  isNewEntry = true;
  begin();
  isNewEntry = false;
}
