import type { ReactElement } from "react";
import { tryAgain, useSaving } from "./autosave";
import { useKeeping } from "./keeping";
import { useUpdate } from "./update";
import "./status.css";

const LABELS = { unstored: "", saving: "Saving…", saved: "Saved in this browser" };
const OFFLINE_LABELS = { ...LABELS, unstored: "Ready to work offline" };

export function SaveStatus(): ReactElement {
  const { state, problem } = useSaving();
  const { install } = useUpdate();
  const worksOffline = useKeeping((keeping) => keeping.worksOffline);
  const labels = worksOffline ? OFFLINE_LABELS : LABELS;
  return (
    <div className="save-status">
      {state === "failed" ? (
        <button className="link save-failed" title={problem} onClick={() => void tryAgain()}>
          Not saved. Try again
        </button>
      ) : (
        <span className="muted truncate">{labels[state]}</span>
      )}
      {install && (
        <button className="link" title="A new version of Scalebook is ready" onClick={install}>
          Update
        </button>
      )}
    </div>
  );
}
