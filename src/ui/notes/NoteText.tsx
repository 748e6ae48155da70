import type { ReactElement } from "react";
import type { NoteCell } from "../../engine/notebook/schema";
import { sourceOffsetAtCaret } from "./caret";
import { LessonMark } from "./LessonMark";
import Markdown from "./Markdown";

/** A note as it is read. A double click gives the place in its source. */
export default function NoteText({
  cell,
  onEditAt,
}: {
  cell: NoteCell;
  onEditAt?(offset?: number): void;
}): ReactElement {
  return (
    <div
      className="note-prose"
      onMouseDown={(event) => {
        // At the second press the caret is still where the first put it, and no word is selected yet.
        if (event.detail !== 2 || !onEditAt || (event.target as Element).closest("input, button, a")) return;
        event.preventDefault();
        onEditAt(sourceOffsetAtCaret(cell.text));
      }}
    >
      <Markdown text={cell.text} cell={cell} />
      <LessonMark cell={cell} />
    </div>
  );
}
