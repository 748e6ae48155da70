import { ATTACHMENT } from "../../engine/notebook/note-pictures";
import type { NoteCell } from "../../engine/notebook/schema";
import { toProblem, UserError } from "../../engine/problems";
import { quoted } from "../../engine/wording";
import { flushSync } from "react-dom";
import { announce, showError } from "../store/interface";
import { currentNotebook, newId } from "../store/notebook";
import { setNoteText } from "./edit-note";
import { fitPicture, picturesOf } from "./picture-files";

const MOST_FILE_BYTES = 25_000_000;
/** In characters of base64: 300 KB for a picture, and 1.5 MB for a notebook, which localStorage can still hold. */
const MOST_FOR_ONE = 400_000;
const MOST_FOR_ALL = 2_000_000;

interface Insertion {
  /** It stands in a paragraph of its own. */
  isBlock?: boolean;
  pictures?: NoteCell["pictures"];
}

/** At the caret, or without an editor at the note's end. */
export function insertIntoNote(
  id: string,
  editor: HTMLTextAreaElement | null,
  addition: string,
  { isBlock, pictures }: Insertion = {},
): void {
  const cell = currentNotebook().cells.find((one) => one.id === id);
  if (cell?.kind !== "note") return;
  let before = cell.text.slice(0, editor?.selectionStart);
  let after = editor ? cell.text.slice(editor.selectionEnd) : "";
  if (isBlock) [before, after] = [before && `${before.trimEnd()}\n\n`, `\n\n${after.trimStart()}`];
  flushSync(() => setNoteText(cell, before + addition + after, undefined, pictures));
  const caret = before.length + addition.length + (isBlock && pictures ? 2 : 0);
  editor?.setSelectionRange(caret, caret);
  editor?.focus();
}

async function readPicture(file: File): Promise<string> {
  const name = quoted(file.name);
  if (file.size > MOST_FILE_BYTES)
    throw new UserError(
      `${name} is larger than 25 MB, so it was not added. Save a smaller copy and add that.`,
    );
  const used = picturesOf(currentNotebook()).reduce((sum, url) => sum + url.length, 0);
  const url = await fitPicture(file, MOST_FOR_ONE).catch(() => {
    throw new UserError(`${name} is not a picture that this browser can read. Save it as PNG or JPEG.`);
  });
  if (!url) throw new UserError(`${name} cannot be made smaller than 300 KB. Crop it and add it again.`);
  if (used + url.length > MOST_FOR_ALL)
    throw new UserError(
      `${name} was not added: a notebook holds 1.5 MB of pictures. Delete another picture first.`,
    );
  return url;
}

export async function addPictures(
  id: string,
  editor: HTMLTextAreaElement | null,
  files: File[],
): Promise<void> {
  for (const file of files) {
    try {
      const [key, url] = [newId(), await readPicture(file)];
      const description = file.name
        .replace(/\.\w+$/, "")
        .replace(/[^\p{L}\p{N}]+/gu, " ")
        .trim();
      insertIntoNote(id, editor, `![${description || "Picture"}](${ATTACHMENT}${key})`, {
        isBlock: true,
        pictures: { [key]: url },
      });
      announce("Picture added.");
    } catch (error) {
      showError(toProblem(error).message);
    }
  }
}
