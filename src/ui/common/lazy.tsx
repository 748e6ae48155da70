// oxlint-disable-next-line no-restricted-imports -- The one place that wraps them.
import { lazy as reactLazy, Suspense as ReactSuspense } from "react";
import { type ReactElement, type SuspenseProps, useEffect } from "react";
import { create } from "zustand";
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

/** How many views have loaded. */
const useArrivals = create(() => 0);

/** React's `lazy`, except that a part which is gone after an update leaves the rest of the page working. */
export const lazy: typeof reactLazy = (load) =>
  reactLazy(() => {
    const view = load().catch((error) => {
      if (error instanceof MissingPart) return { default: MissingView as never };
      throw error;
    });
    // In a later task, when React too has the view.
    const announce = (): void => void setTimeout(() => useArrivals.setState((count) => count + 1));
    view.then(announce, announce);
    return view;
  });

/** React's `Suspense` keeps a fallback for at least 300 ms. This one is rendered again as soon as a view has loaded. */
export function Suspense(props: SuspenseProps): ReactElement {
  useArrivals();
  return <ReactSuspense {...props} />;
}
