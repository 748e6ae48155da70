import { type ReactElement, type RefObject, useRef } from "react";
import { lazy } from "../common/lazy";
import { PopoverButton } from "../common/PopoverButton";
import { addPictures, insertIntoNote } from "./insert";

const FigureMenu = lazy(() => import("./FigureMenu"));

const TABLE = "| Heading | Heading |\n| --- | --- |\n| Text | Text |";

export default function NoteToolbar({
  id,
  editor,
}: {
  id: string;
  editor: RefObject<HTMLTextAreaElement | null>;
}): ReactElement {
  const chooser = useRef<HTMLInputElement>(null);
  const block = (label: string, text: string): ReactElement => (
    <button
      className="button button-quiet"
      onClick={() => insertIntoNote(id, editor.current, text, { isBlock: true })}
    >
      {label}
    </button>
  );
  return (
    <div className="note-toolbar" role="group" aria-label="Insert">
      <span className="muted">Insert</span>
      <PopoverButton
        className="button button-quiet"
        opens="dialog"
        popover={(anchored) => (
          <FigureMenu
            noteId={id}
            {...anchored}
            onInsert={(source) => insertIntoNote(id, editor.current, source)}
          />
        )}
      >
        Live figure…
      </PopoverButton>
      <button className="button button-quiet" onClick={() => chooser.current?.click()}>
        Picture…
      </button>
      {block("Table", TABLE)}
      {block("Task list", "- [ ] ")}
      <input
        ref={chooser}
        type="file"
        accept="image/*"
        multiple
        hidden
        onChange={({ target }) => {
          void addPictures(id, editor.current, [...(target.files ?? [])]);
          target.value = "";
        }}
      />
    </div>
  );
}
