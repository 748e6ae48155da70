import { toProblem, UserError } from "../../engine/problems";
import { afterFirstChart } from "../common/after-first-chart";
import { startAutosave } from "../storage/autosave";
import { type Bookmark, readBookmark } from "../storage/bookmark";
import { tidyFiles } from "../storage/drafts";
import { originNow } from "../storage/record";
import { entryHere } from "../storage/trail";
import { showError } from "./interface";
import {
  beginImported,
  FIRST_LESSON,
  lessonOpener,
  openAtStartUp,
  type Opener,
  openWith,
  orEarlierWork,
  prepareStored,
} from "./open";
import { whenCurrent } from "./results";

/** What the address asks for. It is taken out of the address, so that a reload keeps the user's edits. */
function takeLink(): Opener | undefined {
  const [, kind, value] = /^#(lesson|notebook)=(.*)$/s.exec(location.hash) ?? [];
  if (!kind) return undefined;
  const forget = (): void => history.replaceState(null, "", location.pathname + location.search);
  if (kind === "lesson") {
    forget();
    return lessonOpener(`${value}.scalebook.json`, { offersEarlierWork: true });
  }
  return async () => {
    // Should this part be missing, the link is still there to open after a reload.
    const { readLink } = await import("../share/link");
    forget();
    const bundle = await readLink(value);
    // Gzip ends with a checksum and the length, so a link's last characters tell it from any other.
    const origin = originNow("link", value.replace(/[^\w-]+$/, "").slice(-16));
    return orEarlierWork(origin, bundle.notebook, () => beginImported(bundle, origin));
  };
}

async function prepareMarked({ id, lesson }: Bookmark): Promise<(() => void) | undefined> {
  return id ? prepareStored(id) : lesson ? lessonOpener(lesson)() : undefined;
}

/** Back and Forward. An entry without a notebook is a link that has just been followed. */
function followHistory(): void {
  const entry = entryHere();
  if (!entry) return;
  const opener: Opener = async () => {
    const begin = await prepareMarked(entry);
    if (!begin) throw new UserError("The notebook that was open here has been deleted.");
    return begin;
  };
  void openWith(opener, { isInPlace: true });
}

/** The link, or else this tab's notebook, or else the first lesson. Each refusal on the way is shown. */
async function prepareFirst(recovery: Promise<void>): Promise<() => void> {
  const refusals = new Set<string>();
  const refuse = (error: unknown): undefined => void refusals.add(toProblem(error).message);
  const restore = async (): Promise<(() => void) | undefined> => {
    await recovery;
    // Coming back from another site can skip entries, and then this tab's bookmark is of a later one.
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    return prepareMarked((arrival?.type === "back_forward" && entryHere()) || readBookmark());
  };
  const begin =
    (await takeLink()?.().catch(refuse)) ??
    (await restore().catch(refuse)) ??
    (await lessonOpener(FIRST_LESSON)().catch(refuse));
  return () => {
    begin?.();
    refusals.forEach(showError);
  };
}

export async function start(): Promise<void> {
  const recovery = startAutosave();
  addEventListener("hashchange", () => {
    const opener = takeLink();
    if (opener) void openWith(opener, { isInPlace: true });
  });
  addEventListener("popstate", followHistory);
  await openAtStartUp(() => prepareFirst(recovery));
  await whenCurrent();
  await afterFirstChart;
  void tidyFiles();
  // Where service workers are absent or forbidden, the app still works online.
  if (import.meta.env.PROD)
    await import("../storage/offline").then(({ workOffline }) => workOffline()).catch(() => undefined);
}
