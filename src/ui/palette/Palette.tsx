import { useDraggable } from "@dnd-kit/core";
import { type ReactElement, useState } from "react";
import type { StageDescription } from "../../engine/stages/descriptions";
import { Icon } from "../common/Icon";
import type { Dragged } from "../pipeline/dragging";
import { addStage } from "../store/cell-actions";
import { useInterface } from "../store/interface";
import { useResults } from "../store/results";
import "./palette.css";

const OPEN_AT_FIRST = ["Scale columns", "Scale rows"];

function PaletteItem({ stage }: { stage: StageDescription }): ReactElement {
  const data: Dragged = { name: stage.id, stageId: stage.id };
  const { setNodeRef, listeners, attributes } = useDraggable({ id: `palette ${stage.id}`, data });
  return (
    <li>
      <button
        ref={setNodeRef}
        className="palette-item"
        title={stage.description}
        {...listeners}
        {...attributes}
        onClick={() => void addStage(stage.id)}
      >
        <span className="palette-name">
          {stage.id.split(/(?<=[a-z])(?=[A-Z])/).flatMap((word, at) => [word, <wbr key={at} />])}
        </span>
        <span className="palette-summary">{stage.summary}</span>
      </button>
    </li>
  );
}

/** Matches in the name come before matches in the descriptions. */
function search(stages: readonly StageDescription[], words: readonly string[]): StageDescription[] {
  const within = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const byName = stages.filter((stage) => within(stage.id));
  const byMeaning = stages.filter(({ id, group, summary, description }) =>
    within([id, group, summary, description].join(" ")),
  );
  return [...new Set([...byName, ...byMeaning])];
}

export function Palette(): ReactElement {
  const stages = useResults((state) => state.stages);
  const isOpen = useInterface((state) => state.isPaletteOpen);
  const [query, setQuery] = useState("");
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const found = search(stages, words);
  const list = (listed: StageDescription[]): ReactElement => (
    <ul>
      {listed.map((stage) => (
        <PaletteItem key={stage.id} stage={stage} />
      ))}
    </ul>
  );
  return (
    <aside className="palette" aria-label="Stages" data-open={isOpen}>
      <input
        className="input"
        type="search"
        aria-label="Search stages"
        placeholder="Search stages"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={(event) =>
          event.key === "Enter" && words.length > 0 && found[0] && void addStage(found[0].id)
        }
      />
      <div className="palette-list">
        {words.length > 0
          ? list(found)
          : [...new Set(stages.map((stage) => stage.group))].map((group) => (
              <details key={group} open={OPEN_AT_FIRST.includes(group)}>
                <summary>
                  {group}
                  <Icon name="right" />
                </summary>
                {list(stages.filter((stage) => stage.group === group))}
              </details>
            ))}
        {words.length > 0 && found.length === 0 && (
          <p className="muted">No stage matches. Try a purpose, such as “outliers”.</p>
        )}
      </div>
    </aside>
  );
}
