import { type Bundle, fileSourcesOf } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";
import { UserError } from "../../engine/problems";
import { quoted } from "../../engine/wording";

/** The open notebook's files, by key. Earlier ones are kept so that undo can return to them. */
let blobs = new Map<string, Blob>();
const copies = new WeakMap<Blob, Promise<Blob>>();

/** Small enough that copying one piece does not hold up a frame. */
const PIECE_BYTES = 2_000_000;
/** A file of many pieces lets its first rows be drawn before it is copied. */
const HEAD_START_MS = 700;

export function keepFile(key: string, blob: Blob): void {
  blobs.set(key, blob);
}

export function replaceFiles(files: ReadonlyMap<string, Blob>): void {
  blobs = new Map(files);
}

export function bundleOf(notebook: Notebook): Bundle {
  const keys = fileSourcesOf(notebook).map((source) => source.key);
  return { notebook, files: new Map([...blobs].filter(([key]) => keys.includes(key))) };
}

async function copyOf(file: File): Promise<Blob> {
  if (file.size > 4 * PIECE_BYTES) await new Promise((resolve) => setTimeout(resolve, HEAD_START_MS));
  const pieces: Blob[] = [];
  try {
    for (let at = 0; at < file.size; at += PIECE_BYTES)
      pieces.push(new Blob([await file.slice(at, at + PIECE_BYTES).arrayBuffer()]));
  } catch {
    throw new UserError(`${quoted(file.name)} changed or moved before it could be copied. Open it again.`);
  }
  return new Blob(pieces);
}

/** A `File` only points at the disk, and stops working when the file there changes. The copy does not. */
export function ownCopy(blob: Blob): Promise<Blob> {
  if (!(blob instanceof File)) return Promise.resolve(blob);
  if (!copies.has(blob)) copies.set(blob, copyOf(blob));
  return copies.get(blob)!;
}

/** Swaps the notebook's files for copies, in the background. True if any of them is new. */
export function copyFilesInUse(notebook: Notebook): boolean {
  const owner = blobs;
  const onDisk = [...bundleOf(notebook).files].filter(([, blob]) => blob instanceof File);
  const isAnyNew = onDisk.some(([, file]) => !copies.has(file));
  for (const [key, file] of onDisk) {
    // Saving reports a copy that failed.
    ownCopy(file).then(
      (copy) => owner.set(key, copy),
      () => undefined,
    );
  }
  return isAnyNew;
}
