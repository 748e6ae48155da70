import { pictureKeysIn } from "../../engine/notebook/note-pictures";
import type { NoteCell } from "../../engine/notebook/schema";
import { editCell, type EditOptions } from "../store/notebook";

/** Every picture that has been in an edited note, so that one which is cut can be pasted back or elsewhere. */
const knownPictures = new Map<string, string>();

/** A note holds just the pictures that its text names, so a deleted one is not shared by mistake. */
export function setNoteText(
  cell: NoteCell,
  text: string,
  options?: EditOptions,
  added: NoteCell["pictures"] = {},
): void {
  editCell(
    cell,
    ({ pictures }) => {
      for (const [key, url] of Object.entries({ ...pictures, ...added })) knownPictures.set(key, url);
      const kept = pictureKeysIn(text).filter((key) => knownPictures.has(key));
      const entries = kept.map((key) => [key, knownPictures.get(key)!]);
      return { text, pictures: kept.length > 0 ? Object.fromEntries(entries) : undefined };
    },
    options,
  );
}
