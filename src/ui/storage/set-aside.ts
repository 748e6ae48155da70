import type { DataSource } from "../../engine/notebook/schema";
import { bundleOf } from "../store/files";
import { showToast } from "../store/interface";
import { currentNotebook, newId } from "../store/notebook";
import { storeTitled } from "./drafts";
import { UNTITLED } from "./record";

/**
 * Undo ends with the page, so a notebook whose own table is about to be replaced is first stored as it is.
 * A file of the same name counts as a corrected version. Gives the id of the copy, if one was made.
 */
export function setAsideBefore(source: DataSource | undefined, next: DataSource): string | undefined {
  const bundle = bundleOf(currentNotebook());
  const isWorthKeeping =
    source?.kind === "file"
      ? bundle.files.has(source.key) && source.name !== next.name
      : source?.kind === "typed" && source.rows.flat().some(Boolean);
  if (!source || !isWorthKeeping) return undefined;
  const id = newId();
  void storeTitled(id, bundle, `${bundle.notebook.title || UNTITLED} (with ${source.name})`);
  showToast({ message: "The notebook with its earlier table is kept under Open, in Your notebooks." });
  return id;
}
