import { type ReactElement, useEffect, useState } from "react";
import { showToast } from "../store/interface";
import { openFile } from "../store/open";
import { openDroppedFolder, openFiles } from "./folders";
import { isTyping } from "./useShortcuts";

function openDropped({ items, files }: DataTransfer): void {
  const entry = Array.from(items)
    .find(({ kind }) => kind === "file")
    ?.webkitGetAsEntry();
  if (!entry?.isDirectory) return void openFiles([...files]);
  if (files.length > 1)
    showToast({ message: `Scalebook opens one folder at a time, so it took ${entry.name}.` });
  void openDroppedFolder(entry as FileSystemDirectoryEntry);
}

function onPaste({ target, clipboardData }: ClipboardEvent): void {
  if (!clipboardData || isTyping(target)) return;
  // A spreadsheet puts a picture of the cells on the clipboard beside their text.
  const text = clipboardData.getData("text/plain");
  if (/\S[\t\n\r]+.*\S|^\s*\[\s*\{/s.test(text)) void openFile(new File([text], "Pasted table"));
  else if (clipboardData.files.length > 0) void openFiles([...clipboardData.files]);
  else showToast({ message: "That is not a table. Copy several cells, or several lines, and paste again." });
}

/** Takes a file or folder that is dropped, or a table that is pasted, anywhere on the page. */
export function FileDrop(): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const { signal } = listeners;
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // A note takes a picture that is dropped on it, so the notes must stay in sight.
      const isTaken = event.defaultPrevented;
      event.preventDefault();
      const isPicture = event.dataTransfer.items[0]?.type.startsWith("image/");
      setIsOver(event.type === "dragover" && !isPicture);
      if (event.type === "drop" && !isTaken) openDropped(event.dataTransfer);
    };
    addEventListener("dragover", onDrag, { signal });
    addEventListener("drop", onDrag, { signal });
    addEventListener("dragleave", (event) => event.relatedTarget ?? setIsOver(false), { signal });
    addEventListener("paste", onPaste, { signal });
    return () => listeners.abort();
  }, []);
  return isOver ? (
    <div className="file-drop">Drop a table or a notebook. It stays on this computer.</div>
  ) : null;
}
