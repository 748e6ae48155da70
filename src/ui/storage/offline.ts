import { announce } from "../store/interface";
import { useKeeping } from "./keeping";
import { storeBeforeLeaving } from "./reload";
import { useUpdate } from "./update";

const CHECK_EVERY_MS = 60 * 60 * 1000;

function offer(install: () => void): void {
  useUpdate.setState({ install });
  announce("A new version of Scalebook is ready. Choose Update, beside the title.");
}

/** The old version's files are gone, so every tab moves on, unless that would lose work. */
async function moveToNewVersion(): Promise<void> {
  if (await storeBeforeLeaving()) location.reload();
  else offer(() => location.reload());
}

/** Keeps the whole app in the browser. A new version waits until the user takes it, or closes every tab. */
export async function workOffline(): Promise<void> {
  const { serviceWorker } = navigator;
  let isControlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    if (isControlled) void moveToNewVersion();
    isControlled = true;
  });

  const registration = await serviceWorker.register("./sw.js");
  // A service worker becomes active only after it has cached every file.
  void serviceWorker.ready.then(() => useKeeping.setState({ worksOffline: true }));
  const offerWaiting = (): void => {
    if (registration.waiting && registration.active)
      offer(() => registration.waiting?.postMessage({ type: "SKIP_WAITING" }));
  };
  const watchInstalling = (): void => registration.installing?.addEventListener("statechange", offerWaiting);
  registration.addEventListener("updatefound", watchInstalling);
  watchInstalling();
  offerWaiting();

  const check = (): void => void (navigator.onLine && registration.update().catch(() => undefined));
  setInterval(check, CHECK_EVERY_MS);
  addEventListener("online", check);
}
