import { type ReactElement, useCallback, useEffect, useRef, useState } from "react";
import { Modal } from "../common/Modal";
import { openStored } from "../store/open";
import { openId, useSaving } from "./autosave";
import { describeFailure, otherTabs } from "./drafts";
import { type Library, readLibrary } from "./entries";
import { readPersistence, useKeeping } from "./keeping";
import { NotebookRow } from "./NotebookRow";
import "./list.css";

export default function NotebookList({ onClose }: { onClose(): void }): ReactElement {
  const [library, setLibrary] = useState<Library>();
  const [failure, setFailure] = useState<string>();
  const { isPersistent, worksOffline } = useKeeping();
  const intro = useRef<HTMLParagraphElement>(null);
  const refresh = useCallback(() => readLibrary().then(setLibrary), []);
  useEffect(() => {
    void refresh();
    void readPersistence();
    otherTabs.addEventListener("message", refresh);
    const unsubscribe = useSaving.subscribe(({ state }) => state !== "saving" && refresh());
    return () => {
      otherTabs.removeEventListener("message", refresh);
      unsubscribe();
    };
  }, [refresh]);

  const act = async (work: () => Promise<unknown>): Promise<void> => {
    setFailure(await work().then(() => undefined, describeFailure));
    await refresh();
  };
  const problem = failure ?? library?.problem;
  return (
    <Modal title="Your notebooks" onClose={onClose}>
      <p ref={intro} className="muted notebook-intro" tabIndex={-1}>
        These are kept in this browser only, and clearing its data removes them.{" "}
        {isPersistent
          ? "The browser has agreed to keep them when storage is almost full."
          : "The browser may also remove them when storage is almost full, and Safari after seven days without a visit."}{" "}
        To keep one elsewhere, use Export.{worksOffline && " Scalebook is ready to work offline."}
      </p>
      {problem && (
        <p className="notice notice-error" role="alert">
          {problem}
        </p>
      )}
      {library?.entries.length === 0 && (
        <p className="placeholder">Nothing yet. A notebook is kept here as soon as you change it.</p>
      )}
      <ul className="notebook-list" aria-busy={!library}>
        {library?.entries.map((entry) => (
          <NotebookRow
            key={entry.record.id}
            entry={entry}
            isOpen={entry.record.id === openId()}
            act={act}
            onOpen={() => {
              onClose();
              if (entry.record.id !== openId()) void openStored(entry.record.id);
            }}
            onRemoving={() => intro.current?.focus()}
          />
        ))}
      </ul>
    </Modal>
  );
}
