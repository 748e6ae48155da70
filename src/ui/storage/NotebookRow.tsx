import { type ReactElement, useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { CopyFacts } from "./CopyFacts";
import { downloadRefused, duplicate, remove, rename } from "./library";
import type { Entry } from "./record";

interface Props {
  entry: Entry;
  isOpen: boolean;
  /** Runs a change to the list, and shows its outcome. */
  act(work: () => Promise<unknown>): void;
  onOpen(): void;
  /** The row is about to go, so the focus needs another place. */
  onRemoving(): void;
}

export function NotebookRow({ entry, isOpen, act, onOpen, onRemoving }: Props): ReactElement {
  const { record, title, refusal, isUnsaved } = entry;
  const [asking, setAsking] = useState<"name" | "delete">();
  const factsId = useId();
  const row = useRef<HTMLLIElement>(null);
  const stopAsking = (): void => {
    flushSync(() => setAsking(undefined));
    row.current?.querySelector("button")?.focus();
  };
  const action = (label: string, run: () => void): ReactElement => (
    <button className="link" aria-label={`${label} ${title}`} onClick={run}>
      {label}
    </button>
  );

  if (asking) {
    return (
      <li ref={row} aria-label={title}>
        <form
          className="row"
          onKeyDown={(event) => {
            if (event.key !== "Escape") return;
            event.stopPropagation();
            stopAsking();
          }}
          onSubmit={(event) => {
            event.preventDefault();
            const name = String(new FormData(event.currentTarget).get("name")).trim();
            act(() => (asking === "name" ? rename(record.id, name) : remove(record.id)));
            stopAsking();
            if (asking === "delete") onRemoving();
          }}
        >
          {asking === "name" ? (
            <input
              className="input"
              name="name"
              aria-label="New name"
              defaultValue={title}
              autoFocus
              onFocus={({ target }) => target.select()}
            />
          ) : (
            <p className="grow notebook-question">
              Delete <strong>{title}</strong> and its data from this browser? This cannot be undone.
            </p>
          )}
          <button className="button button-primary">{asking === "name" ? "Rename" : "Delete"}</button>
          <button className="button" type="button" autoFocus={asking === "delete"} onClick={stopAsking}>
            Cancel
          </button>
        </form>
      </li>
    );
  }
  return (
    <li ref={row} aria-label={title}>
      <div className="row">
        <button
          className="notebook-open grow"
          aria-label={`Open ${title}`}
          aria-describedby={factsId}
          title={title}
          onClick={onOpen}
        >
          <span className="row">
            <strong className="truncate">{title}</strong>
            {isOpen && <span className="badge">open now</span>}
            {isUnsaved && <span className="badge notebook-problem">not saved</span>}
          </span>
          <span id={factsId}>
            <CopyFacts entry={entry} />
          </span>
        </button>
        {refusal && action("Download", () => act(() => downloadRefused(entry)))}
        {!refusal && action("Rename", () => setAsking("name"))}
        {!refusal && action("Duplicate", () => act(() => duplicate(record.id)))}
        {action("Delete", () => setAsking("delete"))}
      </div>
      {refusal && <p className="notebook-problem">{refusal}</p>}
    </li>
  );
}
