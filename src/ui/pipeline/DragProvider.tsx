import {
  type Active,
  type Announcements,
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  type KeyboardCoordinateGetter,
  KeyboardSensor,
  MouseSensor,
  TouchSensor,
  type UniqueIdentifier,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { type ReactElement, type ReactNode, useCallback, useState } from "react";
import { addStage, moveCell, placeOf } from "../store/cell-actions";
import { useInterface } from "../store/interface";
import { type Dragged, gapOf, gapsIn, nearestGap } from "./dragging";

const draggedOf = (active: Active): Dragged => active.data.current as Dragged;

const announcements: Announcements = {
  onDragStart: ({ active }) => `Picked up ${draggedOf(active).name}.`,
  onDragOver: ({ active, over }) =>
    `${draggedOf(active).name} would go ${over ? gapOf(over).where : "nowhere"}.`,
  onDragEnd: ({ active, over }) =>
    over ? `Dropped ${draggedOf(active).name} ${gapOf(over).where}.` : "Nothing was moved.",
  onDragCancel: () => "Nothing was moved.",
};

const accessibility = {
  announcements,
  screenReaderInstructions: {
    draggable:
      "Press Space to pick this up, the arrow keys to choose its place, Space to drop it, or Escape to cancel.",
  },
};

const KEYS = { start: ["Space"], cancel: ["Escape", "Tab"], end: ["Space", "Enter"] };
const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

function drop({ active, over }: DragEndEvent): void {
  if (!over) return;
  const { stageId, cell } = draggedOf(active);
  if (stageId) void addStage(stageId, gapOf(over).place);
  if (cell) moveCell(cell, gapOf(over).place);
}

export function DragProvider({ children }: { children: ReactNode }): ReactElement {
  const [dragged, setDragged] = useState<Dragged & { byKeyboard: boolean }>();
  const [keyboardGap, setKeyboardGap] = useState<UniqueIdentifier>();

  // Keys step from gap to gap. The marked gap shows the place, so nothing needs coordinates.
  const stepToGap: KeyboardCoordinateGetter = useCallback(
    (event, { context: { over, droppableContainers } }) => {
      if (!over || !(event.code in STEPS)) return undefined;
      event.preventDefault();
      const gaps = gapsIn(gapOf(over).area, droppableContainers.getEnabled());
      const next = gaps[gaps.findIndex((gap) => gap.id === over.id) + STEPS[event.code]];
      next?.node.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
      if (next) setKeyboardGap(next.id);
      return undefined;
    },
    [],
  );

  const findGap: CollisionDetection = (state) => {
    if (state.pointerCoordinates) return nearestGap(state);
    if (keyboardGap !== undefined) return [{ id: keyboardGap }];
    const { cell } = draggedOf(state.active);
    const gaps = gapsIn(
      String(state.active.id).startsWith("cell") ? "notebook" : "strip",
      state.droppableContainers,
    );
    const start = gaps.findLast((gap) => !cell || gapOf(gap).place <= placeOf(cell.id));
    return start ? [{ id: start.id }] : [];
  };

  const sensors = useSensors(
    useSensor(MouseSensor, { activationConstraint: { distance: 5 } }),
    useSensor(TouchSensor, { activationConstraint: { delay: 200, tolerance: 8 } }),
    useSensor(KeyboardSensor, { keyboardCodes: KEYS, coordinateGetter: stepToGap }),
  );

  return (
    <DndContext
      sensors={sensors}
      accessibility={accessibility}
      collisionDetection={findGap}
      onDragStart={({ active, activatorEvent }) => {
        setKeyboardGap(undefined);
        setDragged({ ...draggedOf(active), byKeyboard: activatorEvent instanceof KeyboardEvent });
        useInterface.setState({ isPaletteOpen: false });
      }}
      onDragEnd={drop}
    >
      {children}
      <DragOverlay dropAnimation={null} className="drag-overlay">
        {dragged && !dragged.byKeyboard && <div className="drag-ghost">{dragged.name}</div>}
      </DragOverlay>
    </DndContext>
  );
}
