import { toProblem } from "../../engine/problems";
import { afterFirstChart } from "../common/after-first-chart";
import { startAutosave } from "../storage/autosave";
import { readBookmark } from "../storage/bookmark";
import { tidyFiles } from "../storage/drafts";
import { showError } from "./interface";
import {
  beginImported,
  FIRST_LESSON,
  lessonOpener,
  openAtStartUp,
  type Opener,
  openWith,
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
    return lessonOpener(`${value}.scalebook.json`);
  }
  return async () => {
    // Should this part be missing, the link is still there to open after a reload.
    const { readLink } = await import("../share/link");
    forget();
    const bundle = await readLink(value);
    return () => beginImported(bundle);
  };
}

/** The link, or else this tab's notebook, or else the first lesson. Each refusal on the way is shown. */
async function prepareFirst(recovery: Promise<void>): Promise<() => void> {
  const refusals = new Set<string>();
  const refuse = (error: unknown): undefined => void refusals.add(toProblem(error).message);
  const restore = async (): Promise<(() => void) | undefined> => {
    await recovery;
    const { id, lesson } = readBookmark();
    return id ? prepareStored(id) : lesson ? lessonOpener(lesson)() : undefined;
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
    if (opener) void openWith(opener);
  });
  await openAtStartUp(() => prepareFirst(recovery));
  await whenCurrent();
  await afterFirstChart;
  void tidyFiles();
  // Where service workers are absent or forbidden, the app still works online.
  if (import.meta.env.PROD)
    await import("../storage/offline").then(({ workOffline }) => workOffline()).catch(() => undefined);
}
