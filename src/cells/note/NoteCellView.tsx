import { type ReactElement, type SyntheticEvent, useLayoutEffect, useRef, useState } from "react";
import { lazy, Suspense } from "../../ui/common/lazy";
import type { NoteCell } from "../../engine/notebook/schema";
import { CellFrame, CellTools } from "../../ui/cells/CellFrame";
import { afterFirstChart } from "../../ui/common/after-first-chart";
import { setNoteText } from "../../ui/notes/edit-note";
import "../../ui/notes/notes.css";

const NoteText = lazy(() => afterFirstChart.then(() => import("../../ui/notes/NoteText")));
const NoteToolbar = lazy(() => import("../../ui/notes/NoteToolbar"));

/** Stands in while the Markdown library loads, at about the size that the note will have. */
function RoughNote({ text }: { text: string }): ReactElement {
  const blocks = text.split(/\n\s*\n/).map((block, at) => {
    const Block = block.startsWith("#") ? "h2" : "p";
    return <Block key={at}>{block.replace(/^[#>]+ |\*\*/g, "").replace(/\{\{.*?\}\}/g, "…")}</Block>;
  });
  return <div className="note-prose">{blocks}</div>;
}

export function NoteCellView({ cell }: { cell: NoteCell }): ReactElement {
  const [editing, setEditing] = useState<{ caret?: number } | undefined>(cell.text ? undefined : {});
  const editor = useRef<HTMLTextAreaElement>(null);
  const toggle = useRef<HTMLButtonElement>(null);
  useLayoutEffect(() => {
    const caret = editing?.caret ?? editor.current?.value.length ?? 0;
    editor.current?.setSelectionRange(caret, caret);
    editor.current?.focus();
  }, [editing]);
  const takePictures = (event: SyntheticEvent, files: FileList): void => {
    const pictures = [...files].filter(({ type }) => type.startsWith("image/"));
    if (pictures.length === 0) return;
    event.preventDefault();
    void import("../../ui/notes/insert").then(({ addPictures }) =>
      addPictures(cell.id, editor.current, pictures),
    );
  };
  return (
    <CellFrame cell={cell}>
      <div className="note-text" onDrop={(event) => takePictures(event, event.dataTransfer.files)}>
        {editing && (
          <div>
            <textarea
              ref={editor}
              className="input note-editor"
              aria-label="Note, in Markdown"
              placeholder="Write in Markdown, or paste a picture. Formulas go between dollar signs: $z = x^2$"
              data-takes-focus={cell.text ? undefined : ""}
              rows={Math.max(3, cell.text.split("\n").length + Math.ceil(cell.text.length / 200))}
              value={cell.text}
              onChange={({ target }) => setNoteText(cell, target.value, { merge: cell.id })}
              // A spreadsheet puts a picture of the cells on the clipboard beside their text.
              onPaste={(event) =>
                /[\t\n]/.test(event.clipboardData.getData("text/plain")) ||
                takePictures(event, event.clipboardData.files)
              }
              onKeyDown={(event) => {
                if (event.key !== "Escape" && !(event.key === "Enter" && (event.ctrlKey || event.metaKey)))
                  return;
                event.preventDefault();
                setEditing(undefined);
                toggle.current?.focus();
              }}
            />
            <Suspense>
              <NoteToolbar id={cell.id} editor={editor} />
            </Suspense>
          </div>
        )}
        {!cell.text && !editing && <em onDoubleClick={() => setEditing({})}>An empty note</em>}
        <Suspense fallback={<RoughNote text={cell.text} />}>
          <NoteText cell={cell} onEditAt={(caret) => setEditing({ caret })} />
        </Suspense>
      </div>
      <div className="note-tools" data-editing={Boolean(editing)}>
        <button
          ref={toggle}
          className="link"
          aria-label={editing ? undefined : "Edit note"}
          onClick={() => setEditing(editing ? undefined : {})}
        >
          {editing ? "Done" : "Edit"}
        </button>
        <CellTools cell={cell} />
      </div>
    </CellFrame>
  );
}
