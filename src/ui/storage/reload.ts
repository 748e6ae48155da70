import { showToast } from "../store/interface";
import { saveNotebook } from "../store/save";
import { flush, prepareToLeave } from "./autosave";
import { commitDrafts } from "./drafts";
import { useUpdate } from "./update";

/** Stores all that it can. False when leaving now would still lose something. */
export async function storeBeforeLeaving(): Promise<boolean> {
  flush();
  await commitDrafts();
  return prepareToLeave();
}

/** Takes a new version if one waits, since a plain reload would bring the old one back. */
export async function reloadKeepingWork(): Promise<void> {
  if (await storeBeforeLeaving()) return (useUpdate.getState().install ?? (() => location.reload()))();
  showToast({
    message:
      "This notebook is not saved in the browser. Download it first, then reload the page and open it.",
    isError: true,
    action: { label: "Download", run: () => void saveNotebook(true) },
  });
}
