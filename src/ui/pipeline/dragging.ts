import type { CollisionDetection, DroppableContainer } from "@dnd-kit/core";
import type { Cell } from "../../engine/notebook/schema";

/** A stage from the palette, or a cell that is being moved. */
export interface Dragged {
  name: string;
  stageId?: string;
  cell?: Cell;
}

/** A place between two cells, in the strip or in the notebook. */
export interface Gap {
  area: "strip" | "notebook";
  /** The position in the notebook's cells that a dropped one takes. */
  place: number;
  /** "after MinMaxScaler", for announcements. */
  where: string;
}

export function gapOf(container: Pick<DroppableContainer, "data">): Gap {
  return container.data.current as Gap;
}

export function gapsIn(area: Gap["area"], containers: readonly DroppableContainer[]): DroppableContainer[] {
  return containers
    .filter((container) => gapOf(container).area === area)
    .sort((a, b) => gapOf(a).place - gapOf(b).place);
}

/** Anywhere in the strip or the notebook means its nearest gap, so that nobody has to aim. */
export const nearestGap: CollisionDetection = ({ pointerCoordinates: pointer, droppableContainers }) => {
  const holder =
    pointer &&
    document.elementsFromPoint(pointer.x, pointer.y).find((element) => element.matches("[data-drop-area]"));
  if (!pointer || !holder) return [];
  const area = holder.getAttribute("data-drop-area") as Gap["area"];
  const distanceTo = ({ node }: DroppableContainer): number => {
    const { left, right, top, bottom } = node.current!.getBoundingClientRect();
    return area === "strip"
      ? Math.max(left - pointer.x, pointer.x - right)
      : Math.max(top - pointer.y, pointer.y - bottom);
  };
  const gaps = gapsIn(area, droppableContainers).filter((gap) => gap.node.current);
  return gaps
    .sort((a, b) => distanceTo(a) - distanceTo(b))
    .slice(0, 1)
    .map(({ id }) => ({ id }));
};
