import { create } from "zustand";

/** `install` is set while a new version of the app waits. */
export const useUpdate = create<{ install?(): void }>(() => ({}));
