import { type Bundle, embedFiles, extractFiles, pack, unpack } from "../../engine/notebook/bundle";
import { parseNotebook } from "../../engine/notebook/parse";
import { UserError } from "../../engine/problems";

const LINK_VERSION = 1;

/** In characters. Safari takes little more in an address. */
export const LONGEST_LINK = 64_000;
/** For the notebook, and for each of its files. It keeps a short link from filling the memory. */
const MOST_UNPACKED_BYTES = 5_000_000;
const MOST_CELLS = 500;

/** What follows `#notebook=`, or nothing if the bundle does not fit in a link. */
export async function writeLink(bundle: Bundle): Promise<string | undefined> {
  const isTooLarge = (blob: Blob): boolean => blob.size > MOST_UNPACKED_BYTES;
  if (bundle.notebook.cells.length > MOST_CELLS || [...bundle.files.values()].some(isTooLarge))
    return undefined;
  const json = new Blob([JSON.stringify(await embedFiles(bundle))]);
  if (isTooLarge(json)) return undefined;
  const packed = (await pack(json)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return packed.length > LONGEST_LINK ? undefined : `${LINK_VERSION}.${packed}`;
}

export async function readLink(payload: string): Promise<Bundle> {
  const damaged = new UserError(
    "This link is cut off or damaged. Copy the whole link and try again, or ask for the notebook as a file.",
  );
  const tooLarge = new UserError(
    "This link unpacks to far more than a link may hold, so it was not opened. Ask for the notebook as a file.",
  );
  // A link in a sentence often picks up the mark that follows it.
  const [, version, packed] = /^(\d{1,6})\.(.*?)[.,;:!)\]]{0,3}$/s.exec(payload) ?? [];
  if (Number(version) > LINK_VERSION)
    throw new UserError(
      "This link was made by a newer Scalebook. Update Scalebook, then open the link again.",
    );
  if (Number(version) !== LINK_VERSION) throw damaged;

  const json = await unpack(packed.replaceAll("-", "+").replaceAll("_", "/"), MOST_UNPACKED_BYTES).catch(
    (error) => {
      throw error instanceof RangeError ? tooLarge : damaged;
    },
  );
  const notebook = parseNotebook(await json.text(), "The notebook in this link");
  if (notebook.cells.length > MOST_CELLS) throw tooLarge;
  return extractFiles(notebook, MOST_UNPACKED_BYTES);
}
