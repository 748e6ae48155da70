import { type ReactElement, type ReactNode, useEffectEvent, useLayoutEffect, useRef, useState } from "react";

/** Charts are drawn anew after a change of scale, so each measurement waits for them. */
const SETTLE_MS = 40;
/** A step aims a little below the exact fit, since content gets taller as it gets more width. */
const SLACK = 0.98;
const WORTH_GROWING = 1.06;
/** Text that wraps could otherwise make the scale go up and down for ever. */
const MOST_GROWTHS = 3;

interface Props {
  className: string;
  /** Content that is too tall even at this scale scrolls. */
  smallest: number;
  largest?: number;
  /** The search for a scale starts again when this changes. */
  layout: string;
  /** Gets the scale at which the finished content fits, which may be less than the smallest. */
  onFit(scale: number): void;
  children: ReactNode;
}

/** A box that scales its content down until it fits. The content always has the box's whole width. */
export function Fitted({ className, smallest, largest = 1, layout, onFit, children }: Props): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const [scrolls, setScrolls] = useState(false);
  const report = useEffectEvent(onFit);
  useLayoutEffect(() => {
    const outer = box.current!;
    const content = outer.firstElementChild as HTMLElement;
    let [scale, growths, timer] = [largest, 0, 0];
    content.style.zoom = String(scale);
    // The height jumps where figures wrap, so the search stays between the scales that it has tried.
    let [fitting, tooLarge] = [0, Infinity];
    const fit = (): void => {
      const room = outer.getBoundingClientRect().height / content.getBoundingClientRect().height;
      const overflows = room < 0.999;
      if (overflows) [fitting, tooLarge] = [fitting < scale ? fitting : 0, scale];
      else fitting = scale;
      const estimate = Math.min(largest, scale * room * SLACK);
      const wanted = overflows
        ? Math.max(smallest, fitting, estimate)
        : Math.min(estimate, (scale + tooLarge) / 2);
      const shrinks = overflows && wanted < scale;
      const grows = room > WORTH_GROWING && wanted > scale && growths < MOST_GROWTHS;
      setScrolls(overflows && !shrinks);
      if (shrinks || grows) {
        if (grows) growths++;
        scale = wanted;
        content.style.zoom = String(scale);
        fitSoon();
      } else if (content.querySelector('[aria-busy="true"]')) fitSoon();
      else {
        outer.dataset.fitted = "true";
        report(scale * Math.min(1, room));
      }
    };
    const fitSoon = (): void => {
      outer.dataset.fitted = "false";
      clearTimeout(timer);
      timer = window.setTimeout(fit, SETTLE_MS);
    };
    // A click can change the content, as on another tab.
    const allowGrowth = (): void => void ([growths, tooLarge] = [0, Infinity]);
    const observer = new ResizeObserver(fitSoon);
    observer.observe(outer);
    observer.observe(content);
    outer.addEventListener("click", allowGrowth);
    return () => {
      observer.disconnect();
      outer.removeEventListener("click", allowGrowth);
      clearTimeout(timer);
      outer.dataset.fitted = "false";
    };
  }, [layout, smallest, largest]);
  return (
    <div
      ref={box}
      className={`fitted ${className}`}
      data-scrolls={scrolls}
      tabIndex={scrolls ? 0 : undefined}
    >
      <div>{children}</div>
    </div>
  );
}
