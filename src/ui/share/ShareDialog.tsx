import { type ReactElement, useEffect, useRef, useState } from "react";
import type { Bundle } from "../../engine/notebook/bundle";
import type { Notebook } from "../../engine/notebook/schema";
import { countOf, quotedList } from "../../engine/wording";
import { Modal } from "../common/Modal";
import { picturesOf, withSmallerPictures } from "../notes/picture-files";
import { bundleOf } from "../store/files";
import { useNotebook } from "../store/notebook";
import { saveNotebook } from "../store/save";
import { Choice } from "./Choice";
import { type Consent, hasOwnValues, ownTablesOf, sharedPart, withSharedQuestions } from "./contents";
import { LONGEST_LINK, writeLink } from "./link";
import { SharedQuestions } from "./SharedQuestions";
import "./share.css";

/** Beyond this, mail and chat programs start to cut links. */
const SAFE_LENGTH = 2000;

interface Made {
  consent: Consent;
  /** Absent when not even the notebook alone fits. */
  link?: string;
  holdsTables: boolean;
  hasSmallerPictures: boolean;
}

/** The pictures get the room that the rest leaves. */
async function writeWithSmallerPictures({ notebook, files }: Bundle): Promise<string | undefined> {
  const cells = notebook.cells.map((cell) =>
    cell.kind === "note" ? { ...cell, pictures: undefined } : cell,
  );
  const rest = await writeLink({ notebook: { ...notebook, cells }, files });
  if (!rest) return undefined;
  // Packed base64 is a little longer than it was.
  const room = 0.95 * (LONGEST_LINK - rest.length);
  return writeLink({ notebook: await withSmallerPictures(notebook, room), files });
}

async function makeLink(notebook: Notebook, consent: Consent): Promise<Made> {
  let hasSmallerPictures = false;
  const write = async (tables: boolean): Promise<string | undefined> => {
    const shared = sharedPart(bundleOf(notebook), { ...consent, tables });
    const asItIs = await writeLink(shared).catch(() => undefined);
    if (asItIs || picturesOf(notebook).length === 0) return asItIs;
    const smaller = await writeWithSmallerPictures(shared).catch(() => undefined);
    hasSmallerPictures = smaller !== undefined;
    return smaller;
  };
  const whole = consent.tables ? await write(true) : undefined;
  const payload = whole ?? (await write(false));
  const link = payload && new URL(`${location.pathname}#notebook=${payload}`, location.href).href;
  return { consent, link, holdsTables: whole !== undefined, hasSmallerPictures };
}

function LinkField({ link }: { link?: string }): ReactElement {
  const [copy, setCopy] = useState<{ link?: string; isDone: boolean }>();
  const field = useRef<HTMLInputElement>(null);
  const onCopy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(link!);
      setCopy({ link, isDone: true });
    } catch {
      field.current?.select();
      setCopy({ link, isDone: false });
    }
  };
  const outcome = link && copy?.link === link ? copy : undefined;
  return (
    <div>
      <div className="row">
        <input
          ref={field}
          className="input"
          aria-label="Link"
          aria-busy={!link}
          readOnly
          value={link ?? ""}
          onFocus={({ target }) => target.select()}
        />
        <button className="button button-primary" disabled={!link} onClick={() => void onCopy()}>
          Copy link
        </button>
      </div>
      <p className="muted share-outcome" role="status">
        {outcome && (outcome.isDone ? "Copied." : "The link is selected: press Ctrl+C or ⌘C to copy it.")}
      </p>
    </div>
  );
}

export default function ShareDialog({ onClose }: { onClose(): void }): ReactElement {
  const notebook = useNotebook((state) => state.notebook);
  const { files } = bundleOf(notebook);
  const own = ownTablesOf(notebook);
  const atHand = own.filter((source) => source.kind !== "file" || files.has(source.key));
  const names = quotedList(atHand.map(({ name }) => name));
  const [consent, setConsent] = useState<Consent>({ tables: false, values: own.length === 0 });
  const [latest, setLatest] = useState<Made>();
  useEffect(() => {
    let isWanted = true;
    void makeLink(notebook, consent).then((made) => isWanted && setLatest(made));
    return () => void (isWanted = false);
  }, [notebook, consent]);
  // A link from before the last tick may hold what the user has just taken out.
  const made = latest?.consent === consent ? latest : undefined;
  const link = made?.link;
  const saveCopy = (): void => void saveNotebook(consent.tables, withSharedQuestions(notebook, consent));

  return (
    <Modal title="Share this notebook" onClose={onClose}>
      <p>
        The link holds the notebook itself: its notes, stages, settings and column names. Nothing is uploaded.
        Whoever opens it gets a copy of their own.
      </p>
      {atHand.length > 0 && (
        <Choice
          label={`Include my data: ${names}`}
          detail={
            made?.holdsTables
              ? "Anyone with the link can read all of it."
              : "Without it, the link asks whoever opens it for the file."
          }
          isOn={consent.tables}
          set={(tables) => setConsent({ ...consent, tables, values: tables })}
        />
      )}
      {hasOwnValues(notebook) && (
        <Choice
          label="Include edited and pinned values"
          detail="They can reveal what is in your data. Without them, the table is unedited and every stage is fitted again."
          isOn={consent.values}
          set={(values) => setConsent({ ...consent, values })}
        />
      )}
      <SharedQuestions notebook={notebook} consent={consent} setConsent={setConsent} onSave={saveCopy} />
      {made && (!link || consent.tables !== made.holdsTables) && (
        <div className="notice notice-warning row" role="alert">
          <p className="grow">
            {link
              ? "Your data is too large for a link, so this link is without it. Send the table separately, or send the notebook as a file."
              : `This notebook is too large for a link. Send it as a file${picturesOf(notebook).length > 0 ? ", or delete some pictures" : ""}.`}
          </p>
          <button className="button" onClick={saveCopy}>
            Save as a file
          </button>
        </div>
      )}
      {made?.hasSmallerPictures && (
        <p className="muted">
          The pictures in this link are reduced to fit. A saved file keeps their quality.
        </p>
      )}
      {link && link.length > SAFE_LENGTH && (
        <p className="muted">
          The link has {countOf(link.length, "character")}, and some mail and chat programs cut links that
          long. If it does not open, send the notebook as a file.
        </p>
      )}
      {/^(localhost|127\.|\[::1\])/.test(location.hostname) && (
        <p className="muted">
          Scalebook is running on this computer, so the link opens only where Scalebook runs at{" "}
          {location.host}.
        </p>
      )}
      {(!made || link) && <LinkField link={link} />}
    </Modal>
  );
}
