import { type Bundle, fileSourcesOf } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";

/** Handles to the user's files, by key. Only the worker reads them. They are kept so that undo can return to one. */
const blobs = new Map<string, Blob>();

export function keepFile(key: string, blob: Blob): void {
  blobs.set(key, blob);
}

export function bundleOf(notebook: Notebook): Bundle {
  const keys = fileSourcesOf(notebook).map((source) => source.key);
  return { notebook, files: new Map([...blobs].filter(([key]) => keys.includes(key))) };
}
