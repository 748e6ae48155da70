import { useDraggable } from "@dnd-kit/core";
import { type ReactElement, useState } from "react";
import type { StageDescription } from "../../engine/stages/descriptions";
import { Icon } from "../common/Icon";
import type { Dragged } from "../pipeline/dragging";
import { addStage } from "../store/cell-actions";
import { useInterface } from "../store/interface";
import { useResults } from "../store/results";
import { OTHER_CELLS, type OtherCell } from "./other-cells";
import { searchStages } from "./search";
import { preloadPictures } from "../pictures/views";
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

function OtherCellItem({ cell }: { cell: OtherCell }): ReactElement {
  return (
    <li>
      <button className="palette-item" title={cell.description} onClick={() => void cell.add()}>
        <span className="palette-name">{cell.id}</span>
        <span className="palette-summary">{cell.summary}</span>
      </button>
    </li>
  );
}

type Item = StageDescription | OtherCell;

function add(item: Item): void {
  void ("add" in item ? item.add() : addStage(item.id));
}

export function Palette(): ReactElement {
  const stages = useResults((state) => state.stages);
  const isOpen = useInterface((state) => state.isPaletteOpen);
  const [query, setQuery] = useState("");
  const isSearching = query.trim() !== "";
  const found = searchStages<Item>([...stages, ...OTHER_CELLS], query);
  const list = (listed: Item[]): ReactElement => (
    <ul>
      {listed.map((item) =>
        "add" in item ? (
          <OtherCellItem key={item.id} cell={item} />
        ) : (
          <PaletteItem key={item.id} stage={item} />
        ),
      )}
    </ul>
  );
  return (
    <aside
      className="palette"
      aria-label="Stages"
      data-open={isOpen}
      onPointerEnter={preloadPictures}
      onFocus={preloadPictures}
    >
      <input
        className="input"
        type="search"
        aria-label="Search stages"
        placeholder="Search stages"
        value={query}
        onChange={(event) => setQuery(event.target.value)}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !isSearching || !found[0]) return;
          add(found[0]);
          setQuery("");
        }}
      />
      <div className="palette-list">
        {isSearching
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
        {isSearching && found.length === 0 && (
          <p className="muted">
            No stage matches. Try a purpose, such as “outliers”. Add a chart under the last cell. Correlations
            and test rows are in the data cell.
          </p>
        )}
      </div>
    </aside>
  );
}
