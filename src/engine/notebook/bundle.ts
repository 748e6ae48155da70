import { sourcesOf } from "../../cells/kinds";
import { UserError } from "../problems";
import { countOf, quoted } from "../wording";
import type { DataSource, Notebook } from "./schema";

export type FileSource = Extract<DataSource, { kind: "file" }>;

/** A notebook with the bytes of the user's files, by key. A file may be absent. */
export interface Bundle {
  notebook: Notebook;
  files: Map<string, Blob>;
}

/** Keeps the notebook's JSON well under the longest string that a browser allows. */
const MOST_PACKED_BYTES = 200_000_000;
const MOST_UNPACKED_BYTES = 2_000_000_000;

export function fileSourcesOf(notebook: Notebook): FileSource[] {
  return sourcesOf(notebook).filter((source) => source.kind === "file");
}

export async function pack(blob: Blob): Promise<string> {
  const bytes = new Uint8Array(
    await new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer(),
  );
  if (bytes.length > MOST_PACKED_BYTES) {
    throw new UserError(
      `The data packs to ${countOf(bytes.length, "byte")}, too much for a notebook file. Save the notebook without its data.`,
    );
  }
  const pieces: string[] = [];
  // A multiple of 3, so that the pieces join without padding.
  const step = 3 * 8192;
  for (let at = 0; at < bytes.length; at += step)
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + step))));
  return pieces.join("");
}

/** Rejects when the text is damaged, and with a `RangeError` when it unpacks to more than `mostBytes`. */
export async function unpack(packed: string, mostBytes = MOST_UNPACKED_BYTES): Promise<Blob> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  let size = 0;
  const tooLarge = new RangeError("Too large when unpacked");
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      if ((size += chunk.length) > mostBytes) throw tooLarge;
      controller.enqueue(chunk);
    },
  });
  return new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit),
  )
    .blob()
    .catch((error) => {
      // Browsers put an error of their own in place of the stream's.
      throw size > mostBytes ? tooLarge : error;
    });
}

/** The document as it is saved: with each file that is at hand inside it. */
export async function embedFiles({ notebook, files }: Bundle): Promise<Notebook> {
  const entries: [string, string][] = [];
  for (const { key } of fileSourcesOf(notebook)) {
    const blob = files.get(key);
    if (blob) entries.push([key, await pack(blob)]);
  }
  return entries.length > 0 ? { ...notebook, files: Object.fromEntries(entries) } : notebook;
}

export async function extractFiles(
  { files: packed = {}, ...notebook }: Notebook,
  mostBytes?: number,
): Promise<Bundle> {
  const files = new Map<string, Blob>();
  for (const { key, name } of fileSourcesOf(notebook)) {
    if (!Object.hasOwn(packed, key)) continue;
    try {
      files.set(key, await unpack(packed[key], mostBytes));
    } catch {
      throw new UserError(
        `The copy of ${quoted(name)} inside the notebook is damaged or too large. Open another copy of the notebook.`,
      );
    }
  }
  return { notebook, files };
}
