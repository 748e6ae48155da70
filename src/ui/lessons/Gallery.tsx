import type { ReactElement } from "react";
import { LESSONS } from "../../engine/notebook/lessons";
import { Modal } from "../common/Modal";
import { openLesson } from "../store/open";
import "./gallery.css";

export default function Gallery({ onClose }: { onClose(): void }): ReactElement {
  return (
    <Modal title="Lessons" isWide onClose={onClose}>
      <ol className="gallery">
        {LESSONS.map(({ name, title, goal }, at) => (
          <li key={name}>
            <button
              className="card"
              onClick={() => {
                onClose();
                void openLesson(`${name}.scalebook.json`);
              }}
            >
              <strong>
                <span className="gallery-number">{at + 1}</span> {title}
              </strong>
              <span className="muted">{goal}</span>
            </button>
          </li>
        ))}
      </ol>
    </Modal>
  );
}
