import { type ReactElement, useLayoutEffect, useRef, useState } from "react";
import type { ValuesPicture } from "../../../engine/stages/formulas/values.picture";
import { countOf } from "../../../engine/wording";
import { Icon } from "../../common/Icon";
import { asList } from "../../form/ParamField";
import { setParams } from "../../store/cell-actions";
import { announce } from "../../store/interface";
import type { PictureProps } from "../core/picture-props";
import { ValueText } from "./ValueText";

/** The categories from lowest to highest, moved by dragging or with buttons. */
export function OrderEditor({
  picture,
  cell,
}: Pick<PictureProps<ValuesPicture>, "picture" | "cell">): ReactElement {
  const order = asList(cell.params?.order).map(String);
  const counts = new Map(picture.changes.map(({ inputs, count }) => [inputs[0], count]));
  const [drag, setDrag] = useState<{ value: string; to: number }>();
  const list = useRef<HTMLOListElement>(null);
  const pressed = useRef<HTMLElement>(undefined);
  // Moving an element takes the focus from it.
  useLayoutEffect(() => {
    pressed.current?.focus();
    pressed.current = undefined;
  });

  const moved = (value: string, to: number): string[] =>
    order.filter((other) => other !== value).toSpliced(to, 0, value);
  const move = (value: string, to: number): void => {
    if (to < 0 || to >= order.length || order[to] === value) return;
    setParams(cell, { order: moved(value, to) });
    announce(`${value} is now ${to}.`);
  };
  const placeAt = (y: number): number => {
    const place = [...list.current!.children].findIndex((item) => y < item.getBoundingClientRect().bottom);
    return place < 0 ? order.length - 1 : place;
  };
  return (
    <>
      <p className="figure-title">
        Drag them into order, lowest first.{" "}
        <button className="link" onClick={() => setParams(cell, { order: order.toReversed() })}>
          Reverse
        </button>
      </p>
      <ol
        ref={list}
        className="order-editor"
        aria-label="Order"
        onPointerMove={({ clientY }) => drag && setDrag({ ...drag, to: placeAt(clientY) })}
        onPointerUp={() => drag && move(drag.value, drag.to)}
        onLostPointerCapture={({ target }) => target === list.current && setDrag(undefined)}
      >
        {(drag ? moved(drag.value, drag.to) : order).map((value, place) => (
          <li key={value} data-dragged={value === drag?.value}>
            <span
              className="order-grip"
              onPointerDown={({ pointerId }) => {
                list.current!.setPointerCapture(pointerId);
                setDrag({ value, to: place });
              }}
            >
              <Icon name="grip" />
              <strong>{place}</strong>
              <ValueText value={value} />
            </span>
            <span className="muted">{countOf(counts.get(value) ?? 0, "row")}</span>
            {[-1, 1].map((step) => (
              <button
                key={step}
                className="icon-button"
                aria-label={`Move ${value} ${step < 0 ? "up" : "down"}`}
                aria-disabled={order[place + step] === undefined}
                data-step={step}
                onClick={({ currentTarget }) => {
                  if (order[place + step] !== undefined) pressed.current = currentTarget;
                  move(value, place + step);
                }}
              >
                <Icon name="down" />
              </button>
            ))}
          </li>
        ))}
      </ol>
    </>
  );
}
