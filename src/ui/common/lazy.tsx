// oxlint-disable-next-line no-restricted-imports -- The one place that wraps it.
import { lazy as reactLazy, type ReactElement, useEffect } from "react";
import { MissingPart } from "../../engine/missing-part";
import { offerReload } from "../store/missing-part";

/** Stands in for a view that did not arrive. A dialog or a menu closes, and any other leaves a line. */
function MissingView({ onClose }: { onClose?(): void }): ReactElement | null {
  useEffect(() => {
    offerReload();
    onClose?.();
    // oxlint-disable-next-line react/exhaustive-deps -- Once for each opening.
  }, []);
  return onClose ? null : <p className="muted">Reload the page to see this.</p>;
}

/** React's `lazy`, except that a part which is gone after an update leaves the rest of the page working. */
export const lazy: typeof reactLazy = (load) =>
  reactLazy(() =>
    load().catch((error) => {
      if (error instanceof MissingPart) return { default: MissingView as never };
      throw error;
    }),
  );
