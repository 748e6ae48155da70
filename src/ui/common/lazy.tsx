// oxlint-disable-next-line no-restricted-imports -- The one place that wraps them.
import { lazy as reactLazy, Suspense as ReactSuspense } from "react";
import { type FunctionComponent, type ReactElement, type SuspenseProps, useEffect } from "react";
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

export interface Preloading {
  /** Loads it before it is needed, so that it then shows without a fallback. */
  preload(): Promise<void>;
}

/** React's `lazy`, except that a part which is gone after an update leaves the rest of the page working. */
export function lazy<View extends FunctionComponent<never>>(
  load: () => Promise<{ default: View }>,
): View & Preloading {
  let preloaded: { default: View } | undefined;
  const Awaited = reactLazy<FunctionComponent>(() => {
    // React takes at once what `then` gives at once, which a real promise never does.
    // oxlint-disable-next-line unicorn/no-thenable
    if (preloaded) return { then: (take: (view: unknown) => void) => take(preloaded) } as never;
    const view = (load() as Promise<never>).catch((error) => {
      if (error instanceof MissingPart) return { default: MissingView as never };
      throw error;
    });
    // In a later task, when React too has the view.
    const announce = (): void => void setTimeout(() => useArrivals.setState((count) => count + 1));
    view.then(announce, announce);
    return view;
  });
  // A failure is for the view's first use to report.
  const preload = async (): Promise<void> => void (preloaded ??= await load().catch(() => undefined));
  return Object.assign(Awaited as unknown as View, { preload });
}

/** React's `Suspense` keeps a fallback for at least 300 ms. This one is rendered again as soon as a view has loaded. */
export function Suspense(props: SuspenseProps): ReactElement {
  useArrivals();
  return <ReactSuspense {...props} />;
}
