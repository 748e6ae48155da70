import type { NoteCell } from "./schema";

/** As in Jupyter: `![description](attachment:key)`. */
export const ATTACHMENT = "attachment:";

export interface NotePicture {
  type: string;
  base64: string;
}

/** Only a bitmap that the note holds itself. An address could be fetched, and SVG can hold more than a picture. */
export function pictureOf({ pictures = {} }: NoteCell, key: string): NotePicture | undefined {
  const url = Object.hasOwn(pictures, key) ? pictures[key] : "";
  const [start, type] = /^data:(image\/(?:png|jpeg|webp|gif));base64,/.exec(url) ?? [];
  const base64 = url.slice(start?.length);
  const isBase64 = base64.length % 4 === 0 && !/[^a-z\d+/]/i.test(base64.replace(/==?$/, ""));
  return start && isBase64 ? { type, base64 } : undefined;
}

export function pictureKeysIn(text: string): string[] {
  return Array.from(text.matchAll(/attachment:([\w-]+)/g), ([, key]) => key);
}
