import type { ReactElement } from "react";
import { Modal } from "../common/Modal";
import { useInterface } from "../store/interface";
import { openStored, openWith } from "../store/open";
import { CopyFacts } from "./CopyFacts";

/** The newest copy is open behind it, so closing it is the same as continuing. */
export default function ContinueDialog({ onClose }: { onClose(): void }): ReactElement | null {
  const offer = useInterface((state) => state.earlierWork);
  if (!offer) return null;
  const [newest, ...others] = offer.copies;
  return (
    <Modal title="Continue your earlier work?" onClose={onClose}>
      <div className="earlier-work">
        <strong>{newest.title}</strong>
        <CopyFacts entry={newest} />
      </div>
      <div className="row">
        <button className="button button-primary" autoFocus onClick={onClose}>
          Continue
        </button>
        <button className="button" onClick={() => void openWith(offer.startAgain)}>
          Start again
        </button>
      </div>
      <p className="muted">If you start again, your earlier work is kept under Open, in Your notebooks.</p>
      {others.length > 0 && (
        <section>
          <h3>Or open an older copy</h3>
          <ul className="notebook-list">
            {others.map((entry) => (
              <li key={entry.record.id}>
                <button className="notebook-open" onClick={() => void openStored(entry.record.id)}>
                  <strong className="truncate">{entry.title}</strong>
                  <CopyFacts entry={entry} />
                </button>
              </li>
            ))}
          </ul>
        </section>
      )}
    </Modal>
  );
}
