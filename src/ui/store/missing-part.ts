import { create } from "zustand";
import { watchForMissingParts } from "../../engine/missing-part";

/** `isOffered` while the page asks to be reloaded. */
export const useReloadOffer = create(() => ({ isOffered: false }));

export function offerReload(): void {
  useReloadOffer.setState({ isOffered: true });
}

export function watchPageParts(): void {
  watchForMissingParts(offerReload);
  // Vite loads a part's style sheet first. Going on to its script gives the one kind of error for both.
  addEventListener("vite:preloadError", (event) => {
    if (!event.payload.message.includes("preload CSS")) return;
    offerReload();
    event.preventDefault();
  });
}
