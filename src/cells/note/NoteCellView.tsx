import { type ReactElement, Suspense, useState } from "react";
import { lazy } from "../../ui/common/lazy";
import type { NoteCell } from "../../engine/notebook/schema";
import { CellFrame, CellTools } from "../../ui/cells/CellFrame";
import { afterFirstChart } from "../../ui/common/after-first-chart";
import { editCell } from "../../ui/store/notebook";
import "../../ui/notes/notes.css";

const Markdown = lazy(() => afterFirstChart.then(() => import("../../ui/notes/Markdown")));

/** Stands in while the Markdown library loads, at about the size that the note will have. */
function RoughNote({ text }: { text: string }): ReactElement[] {
  return text.split(/\n\s*\n/).map((block, at) => {
    const Block = block.startsWith("#") ? "h2" : "p";
    return <Block key={at}>{block.replace(/^[#>]+ |\*\*/g, "")}</Block>;
  });
}

export function NoteCellView({ cell }: { cell: NoteCell }): ReactElement {
  const [isEditing, setIsEditing] = useState(cell.text === "");
  return (
    <CellFrame cell={cell}>
      <div className="note-text" onDoubleClick={() => setIsEditing(true)}>
        {isEditing && (
          <textarea
            className="input note-editor"
            aria-label="Note, in Markdown"
            placeholder="Write in Markdown. Formulas go between dollar signs: $z = x^2$"
            autoFocus
            rows={Math.max(3, cell.text.split("\n").length + 1)}
            value={cell.text}
            onChange={({ target }) => editCell(cell, { text: target.value }, { merge: cell.id })}
            onKeyDown={({ key, ctrlKey, metaKey }) =>
              (key === "Escape" || (key === "Enter" && (ctrlKey || metaKey))) && setIsEditing(false)
            }
          />
        )}
        <Suspense fallback={<RoughNote text={cell.text} />}>
          <Markdown text={cell.text || (isEditing ? "" : "*An empty note*")} />
        </Suspense>
      </div>
      <div className="note-tools" data-editing={isEditing}>
        <button
          className="link"
          aria-label={isEditing ? undefined : "Edit note"}
          onClick={() => setIsEditing(!isEditing)}
        >
          {isEditing ? "Done" : "Edit"}
        </button>
        <CellTools cell={cell} />
      </div>
    </CellFrame>
  );
}
