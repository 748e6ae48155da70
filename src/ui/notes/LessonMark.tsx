import type { ReactElement } from "react";
import { changesUnder, restoreLesson } from "../../engine/notebook/lesson-match";
import { dataCellOf, type NoteCell } from "../../engine/notebook/schema";
import { listOf } from "../../engine/wording";
import { setAsideBefore } from "../storage/set-aside";
import { withDataFirst } from "../store/cell-order";
import { revealCell, showToast } from "../store/interface";
import { currentNotebook, edit, newId, useNotebook } from "../store/notebook";
import { useResults } from "../store/results";

function restore(note: NoteCell): void {
  const restored = restoreLesson(currentNotebook(), newId);
  const source = dataCellOf(restored)?.source;
  if (source) setAsideBefore(dataCellOf(currentNotebook())?.source, source);
  edit(() => ({ ...restored, cells: withDataFirst(restored.cells, newId()) }));
  showToast({ message: "The lesson's data and stages are restored. Undo returns to your version." });
  revealCell(note.id, { takesFocus: true });
}

/** The note then counts as the user's own. */
function keepText(note: NoteCell): void {
  edit(({ lesson, ...notebook }) => ({
    ...notebook,
    lesson: lesson && { ...lesson, cells: lesson.cells.filter(({ id }) => id !== note.id) },
  }));
  revealCell(note.id, { takesFocus: true });
}

/** Says so when a lesson's note was written for other data or stages than the notebook has now. */
export function LessonMark({ cell }: { cell: NoteCell }): ReactElement | null {
  const stages = useResults((state) => state.stages);
  const defaults = (id: string): Record<string, unknown> =>
    Object.fromEntries(
      stages.find((stage) => stage.id === id)?.params.map((param) => [param.name, param.default]) ?? [],
    );
  const changes = useNotebook((state) => listOf(changesUnder(cell, state.notebook, defaults), 3));
  if (!changes) return null;
  return (
    <p className="lesson-mark">
      <span>This text may no longer be true: {changes}.</span>
      <button className="link" onClick={() => restore(cell)}>
        Restore the lesson
      </button>
      <button
        className="link"
        title="Remove this warning from this note permanently"
        onClick={() => keepText(cell)}
      >
        It is still true
      </button>
    </p>
  );
}
