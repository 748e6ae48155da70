import { type KeyboardEvent, type PointerEvent, type ReactElement, useRef } from "react";
import type { Range } from "../../../engine/summaries/distribution";
import { formatNumber } from "../../../engine/wording";
import { stepFor } from "./cut-editing";
import { HISTOGRAM_MARGINS } from "../core/histogram-frame";

interface Props {
  cuts: readonly number[];
  domain: Range;
  nameOf(at: number): string;
  onGrab(): void;
  onMove(at: number, wanted: number): void;
  onRelease(): void;
  onRemove?(at: number): void;
}

const KEY_STEPS: Record<string, number> = {
  ArrowLeft: -1,
  ArrowDown: -1,
  ArrowRight: 1,
  ArrowUp: 1,
  PageDown: -10,
  PageUp: 10,
  Home: -Infinity,
  End: Infinity,
};

/** Sliders laid over a histogram. A library slider would snap the cuts that are not being moved. */
export function CutHandles({
  cuts,
  domain,
  nameOf,
  onGrab,
  onMove,
  onRelease,
  onRemove,
}: Props): ReactElement {
  const track = useRef<HTMLDivElement>(null);
  /** How far from its cut the pointer took hold. */
  const grip = useRef<number>(undefined);
  const [low, high] = domain;
  const valueUnder = ({ clientX }: PointerEvent): number => {
    const { left, width } = track.current!.getBoundingClientRect();
    return low + ((clientX - left) / width) * (high - low);
  };
  const grab = (event: PointerEvent<HTMLElement>, cut: number): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = valueUnder(event) - cut;
    onGrab();
  };
  const release = (): void => {
    grip.current = undefined;
    onRelease();
  };
  const press = (event: KeyboardEvent<HTMLElement>, at: number): void => {
    const steps = KEY_STEPS[event.key];
    if (event.altKey || event.ctrlKey || event.metaKey) return;
    if (steps) onMove(at, cuts[at] + steps * (event.shiftKey ? 10 : 1) * stepFor(domain));
    else if (onRemove && ["Delete", "Backspace"].includes(event.key)) {
      // The last handle is the one that goes, so it must not keep the focus.
      if (at === cuts.length - 1) (event.currentTarget.previousElementSibling as HTMLElement).focus();
      onRemove(at);
    } else return;
    event.preventDefault();
  };
  const { marginTop, marginRight, marginBottom, marginLeft } = HISTOGRAM_MARGINS;
  return (
    <div
      ref={track}
      className="cut-track"
      style={{ top: marginTop, right: marginRight, bottom: marginBottom, left: marginLeft }}
    >
      {cuts.map((cut, at) => (
        <div
          key={at}
          className="cut-handle"
          style={{ left: `${((cut - low) / (high - low)) * 100}%` }}
          role="slider"
          tabIndex={0}
          aria-label={nameOf(at)}
          aria-valuemin={cuts[at - 1] ?? low}
          aria-valuemax={cuts[at + 1] ?? high}
          aria-valuenow={cut}
          aria-valuetext={formatNumber(cut, 10)}
          title={`${formatNumber(cut, 10)}. Drag, or use the arrow keys.${onRemove ? " Double-click or Delete removes it." : ""}`}
          onPointerDown={(event) => grab(event, cut)}
          onPointerMove={(event) =>
            grip.current !== undefined && onMove(at, valueUnder(event) - grip.current)
          }
          onLostPointerCapture={release}
          onKeyDown={(event) => press(event, at)}
          onDoubleClick={() => onRemove?.(at)}
        />
      ))}
    </div>
  );
}
