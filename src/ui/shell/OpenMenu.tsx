import { type ReactElement, useState } from "react";
import { lazy, Suspense } from "../common/lazy";
import { SAMPLES } from "../../engine/notebook/samples";
import { ActionMenu } from "../common/ActionMenu";
import type { Action } from "../common/menu-actions";
import { BLANK_TYPED_TABLE } from "../data/data-actions";
import { pickClassWork } from "../store/class-work";
import { loadData, newNotebook } from "../store/open";
import { openChosenFolder, openFiles } from "./folders";

const NotebookList = lazy(() => import("../storage/NotebookList"));

const INPUT_ID = "file-input";

export function pickFile(): void {
  document.getElementById(INPUT_ID)?.click();
}

/** A picker takes either files or a folder, so this one is made when it is needed. */
function pickFolder(): void {
  const input = Object.assign(document.createElement("input"), { type: "file", webkitdirectory: true });
  input.addEventListener("change", () => void openChosenFolder(Array.from(input.files ?? [])));
  input.click();
}

export const SAMPLE_ACTIONS: Action[] = SAMPLES.map(({ name, title, about }) => ({
  label: title,
  detail: about,
  run: () => loadData({ kind: "sample", name }),
}));

export const TYPE_ACTION: Action = {
  label: "Type a table",
  detail: "A few rows of your own",
  run: () => loadData(BLANK_TYPED_TABLE),
};

export function OpenMenu(): ReactElement {
  const [isListOpen, setIsListOpen] = useState(false);
  const actions = [
    { label: "Your notebooks…", detail: "Open, rename, duplicate or delete", run: () => setIsListOpen(true) },
    {
      label: "Open a file…",
      detail: "A table, several as one, or a saved notebook. You can also drop or paste.",
      run: pickFile,
    },
    { label: "Open a folder…", detail: "The part files that Spark writes, as one table", run: pickFolder },
    {
      label: "Mark a class’s work…",
      detail: "Students’ reports or notebooks, as one table of answers",
      run: pickClassWork,
    },
    TYPE_ACTION,
    { label: "New notebook", run: newNotebook },
  ];
  return (
    <>
      <input
        id={INPUT_ID}
        type="file"
        multiple
        hidden
        aria-label="Open a table or a notebook"
        onChange={({ target }) => {
          const files = Array.from(target.files ?? []);
          // Cleared, so that choosing the same file again counts as a change.
          target.value = "";
          void openFiles(files);
        }}
      />
      <ActionMenu groups={[{ actions }, { title: "Sample tables", actions: SAMPLE_ACTIONS }]}>
        Open
      </ActionMenu>
      <Suspense>{isListOpen && <NotebookList onClose={() => setIsListOpen(false)} />}</Suspense>
    </>
  );
}
