import { type ReactElement, useEffect, useState } from "react";
import { progressOf } from "../../cells/question/marking";
import { type Lesson, LESSONS } from "../../engine/notebook/lessons";
import { Modal } from "../common/Modal";
import { describeProgress } from "../storage/CopyFacts";
import { copiesOf } from "../storage/earlier-work";
import { readLibrary } from "../storage/entries";
import type { Entry } from "../storage/record";
import { openLesson } from "../store/open";
import { Preview } from "./Preview";
import "./gallery.css";

interface Standing {
  isFinished: boolean;
  label: string;
}

/** That of the copy which got furthest, so starting again takes nothing away. */
function standingIn({ name, title }: Lesson, entries: readonly Entry[]): Standing | undefined {
  const [best] = copiesOf(entries, { kind: "lesson", key: name }, title)
    .map(({ notebook }) => ({ ...progressOf(notebook!), label: describeProgress(notebook!) }))
    .sort((a, b) => b.answered - a.answered || b.correct - a.correct);
  return (
    best && { isFinished: best.total > 0 && best.answered === best.total, label: best.label ?? "Started" }
  );
}

export default function Gallery({ onClose }: { onClose(): void }): ReactElement {
  const [entries, setEntries] = useState<Entry[]>([]);
  useEffect(() => void readLibrary().then((library) => setEntries(library.entries)), []);
  const standings = LESSONS.map((lesson) => standingIn(lesson, entries));
  const finished = standings.filter((standing) => standing?.isFinished).length;
  const next = standings.findIndex((standing) => !standing?.isFinished);
  return (
    <Modal title="Lessons" isWide onClose={onClose}>
      <p className="muted">
        The numbers give the suggested order.
        {finished > 0 && ` You have finished ${finished} of ${LESSONS.length}.`}
      </p>
      <ol className="gallery">
        {LESSONS.map((lesson, at) => (
          <li key={lesson.name}>
            <button
              className="card"
              onClick={() => {
                onClose();
                void openLesson(`${lesson.name}.scalebook.json`);
              }}
            >
              <Preview lesson={lesson} />
              <strong>
                <span className="gallery-number">{at + 1}</span> {lesson.title}
              </strong>
              <span className="muted">{lesson.goal}</span>
              {(standings[at] || at === next) && (
                <span className="badge" data-finished={standings[at]?.isFinished}>
                  {standings[at]?.isFinished && "✓ "}
                  {standings[at]?.label ?? (at === 0 ? "Start here" : "Next")}
                </span>
              )}
            </button>
          </li>
        ))}
      </ol>
    </Modal>
  );
}
