import type { ReactElement } from "react";
import { tryAgain, useSaving } from "./autosave";
import { useUpdate } from "./update";
import "./status.css";

const LABELS = { unstored: "", saving: "Saving…", saved: "Saved in this browser" };

export function SaveStatus(): ReactElement {
  const { state, problem } = useSaving();
  const { install } = useUpdate();
  return (
    <div className="save-status">
      {state === "failed" ? (
        <button className="link save-failed" title={problem} onClick={() => void tryAgain()}>
          Not saved. Try again
        </button>
      ) : (
        <span className="muted truncate">{LABELS[state]}</span>
      )}
      {install && (
        <button className="link" title="A new version of Scalebook is ready" onClick={install}>
          Update
        </button>
      )}
    </div>
  );
}
