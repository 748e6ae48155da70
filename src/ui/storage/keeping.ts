import { create } from "zustand";

/** What the browser has agreed to keep: the app in its cache, and the notebooks when storage is almost full. */
export const useKeeping = create(() => ({ worksOffline: false, isPersistent: false }));

let hasAsked = false;

/** Once a visit, and only when there is work to keep, since Firefox puts the question to the user. */
export async function askToPersist(): Promise<void> {
  if (hasAsked) return;
  hasAsked = true;
  // Plain HTTP has no storage manager.
  const isPersistent = await navigator.storage?.persist?.().catch(() => false);
  useKeeping.setState({ isPersistent: isPersistent === true });
}

export async function readPersistence(): Promise<void> {
  const isPersistent = await navigator.storage?.persisted?.().catch(() => false);
  useKeeping.setState({ isPersistent: isPersistent === true });
}
