import type { ReactElement } from "react";
import { MISSING_PART } from "../../engine/missing-part";
import { Icon } from "../common/Icon";
import { dismissToast, useInterface } from "../store/interface";
import { ReloadOffer } from "./ReloadOffer";

export function Toasts(): ReactElement {
  // The offer to reload says the same, and has the button.
  const toasts = useInterface((state) => state.toasts).filter(
    ({ message }) => !message.includes(MISSING_PART),
  );
  const announcement = useInterface((state) => state.announcement);
  return (
    <section className="toasts" aria-label="Messages">
      <p className="visually-hidden" aria-live="polite">
        {announcement}
      </p>
      <ReloadOffer />
      {toasts.map(({ id, message, isError, action }) => (
        <div key={id} className={isError ? "toast toast-error" : "toast"} role={isError ? "alert" : "status"}>
          <p>{message}</p>
          {action && (
            <button
              className="button"
              onClick={() => {
                dismissToast(id);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button className="icon-button" aria-label="Dismiss" onClick={() => dismissToast(id)}>
            <Icon name="close" />
          </button>
        </div>
      ))}
    </section>
  );
}
