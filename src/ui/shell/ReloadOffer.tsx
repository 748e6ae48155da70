import type { ReactElement } from "react";
import { MISSING_PART } from "../../engine/missing-part";
import { Icon } from "../common/Icon";
import { reloadKeepingWork } from "../storage/reload";
import { useReloadOffer } from "../store/missing-part";

/** Unlike a toast, it outlasts the opening of another notebook. */
export function ReloadOffer(): ReactElement | null {
  if (!useReloadOffer((state) => state.isOffered)) return null;
  return (
    <div className="toast toast-error" role="alert">
      <p>{MISSING_PART}</p>
      <button className="button" onClick={() => void reloadKeepingWork()}>
        Reload
      </button>
      <button
        className="icon-button"
        aria-label="Dismiss"
        onClick={() => useReloadOffer.setState({ isOffered: false })}
      >
        <Icon name="close" />
      </button>
    </div>
  );
}
