import { useEffect } from "react";
import { redo, undo } from "../store/notebook";
import { saveNotebook } from "../store/save";

export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches(
      "textarea, .formula-box, input:not([type=checkbox], [type=range], [type=radio], [type=file])",
    )
  );
}

/** An empty search box has nothing worth undoing, and Enter in it may just have added a stage. */
function hasOwnUndo(target: EventTarget | null): boolean {
  return (
    isTyping(target) && !(target instanceof HTMLInputElement && target.type === "search" && !target.value)
  );
}

function onKeyDown(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey) return;
  const key = event.key.toLowerCase();
  if (key === "s") void saveNotebook(true);
  else if (hasOwnUndo(event.target) || (key !== "z" && key !== "y")) return;
  else if (key === "y" || event.shiftKey) redo();
  else undo();
  event.preventDefault();
}

export function useShortcuts(): void {
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
