import * as Plot from "@observablehq/plot";
import {
  type CSSProperties,
  type ReactElement,
  useEffectEvent,
  useLayoutEffect,
  useRef,
  useState,
} from "react";
import { chartWasDrawn } from "../common/after-first-chart";
import { useWidth } from "../common/useWidth";
import { type Drag, useDrag } from "./useDrag";
import "./charts.css";

interface Props<Datum> {
  title?: string;
  /** What the chart shows, for those who cannot see it. */
  description: string;
  /** Keep it stable (`useCallback`): a new function draws the chart anew. */
  options(width: number): Plot.PlotOptions;
  /** Adds to the drawn chart, and gives the way to take that back. A new function does not draw the chart anew. */
  overlay?(plot: Element & Plot.Plot): (() => void) | undefined;
  /** Gets the datum that a mark with a pointer or a tip has under the click. */
  onPick?(datum: Datum): void;
  /** Gets a finished drag in the units of the scales. */
  onDrag?(drag: Drag): void;
  /** The drag's height matters too, so it is shown as a box and not as a band. */
  dragsBox?: boolean;
  notes?: readonly string[];
}

/** A chart that took longer to draw is laid out in another task. */
const SLOW_DRAWING_MS = 20;

/** Labels on shapes without a role are not valid ARIA. The chart is described as a whole. */
function hideLabels(plot: Element): void {
  for (const part of plot.querySelectorAll("[aria-label]")) {
    part.setAttribute("data-label", part.getAttribute("aria-label")!);
    part.removeAttribute("aria-label");
  }
}

function draw(options: Plot.PlotOptions, description: string): Element & Plot.Plot {
  const plot = Plot.plot({ className: "plot", figure: false, ...options });
  // Plot's own style sheet would override the theme.
  plot.querySelector("style")?.remove();
  for (const name of ["font-family", "font-size"]) plot.removeAttribute(name);
  hideLabels(plot);
  // A tooltip is drawn anew whenever the pointer moves.
  new MutationObserver(() => hideLabels(plot)).observe(plot, { childList: true, subtree: true });
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", description);
  return plot;
}

function boxOf({ x, y }: Drag, hasHeight?: boolean): CSSProperties {
  const across = { left: Math.min(...x), width: Math.abs(x[1] - x[0]) };
  if (!hasHeight) return { ...across, top: 0, bottom: 0 };
  const height = Math.max(24, Math.abs(y[1] - y[0]));
  return { ...across, top: (y[0] + y[1] - height) / 2, height };
}

/** An Observable Plot chart that fills the width it is given. */
export function PlotFigure<Datum>({
  title,
  description,
  options,
  overlay,
  onPick,
  onDrag,
  dragsBox,
  notes = [],
}: Props<Datum>): ReactElement {
  const [measured, width] = useWidth();
  const holder = useRef<HTMLDivElement>(null);
  const [fault, setFault] = useState<Error>();
  if (fault) throw fault;
  const restsAfterDrag = useRef(false);
  const [drag, dragHandlers] = useDrag<HTMLDivElement>(
    onDrag &&
      ((pixels) => {
        const plot = holder.current!.firstElementChild as ReturnType<typeof draw> | null;
        const inScale = (name: "x" | "y"): [number, number] =>
          pixels[name].map((pixel) => Number(plot!.scale(name)!.invert!(pixel))) as [number, number];
        restsAfterDrag.current = true;
        if (plot) onDrag({ x: inScale("x"), y: inScale("y") });
      }),
  );
  const pick = useEffectEvent((datum: Datum | null) => datum && onPick?.(datum));
  const removeOverlay = useRef<() => void>(undefined);
  const addOverlay = useEffectEvent(() => {
    const plot = holder.current!.firstElementChild as ReturnType<typeof draw> | null;
    removeOverlay.current?.();
    removeOverlay.current = plot ? overlay?.(plot) : undefined;
  });
  useLayoutEffect(() => {
    if (width === 0) return undefined;
    const element = holder.current!;
    element.ariaBusy = "true";
    // Each chart gets a task of its own, so that several together never hold up the page.
    let timer = setTimeout(() => {
      const began = performance.now();
      let plot: ReturnType<typeof draw>;
      try {
        plot = draw({ width, ...options(width) }, description);
      } catch (error) {
        // Thrown again while rendering, where the cell's error boundary can show it.
        return setFault(error as Error);
      }
      // Plot would pin the tip on a press, after which the next click picks nothing.
      plot.addEventListener("pointerdown", (event) => event.stopImmediatePropagation(), { capture: true });
      // The pointer enters the chart again when a drag ends, and a tip would then cover what was selected.
      plot.addEventListener(
        "pointerenter",
        (event) =>
          restsAfterDrag.current &&
          (event as PointerEvent).pointerType === "mouse" &&
          event.stopImmediatePropagation(),
        { capture: true },
      );
      plot.addEventListener("pointermove", () => (restsAfterDrag.current = false));
      // Plot finds the datum in the next frame, which a quick click or a tap comes before.
      plot.addEventListener("click", () => requestAnimationFrame(() => pick(plot.value)));
      const show = (): void => {
        element.replaceChildren(plot);
        addOverlay();
        element.ariaBusy = null;
        chartWasDrawn();
      };
      if (performance.now() - began > SLOW_DRAWING_MS) timer = setTimeout(show);
      else show();
    });
    return () => clearTimeout(timer);
  }, [options, width, description]);
  // A chart that is about to be replaced keeps the overlay that suits it.
  useLayoutEffect(() => void (holder.current!.ariaBusy || addOverlay()), [overlay]);
  return (
    <figure ref={measured} className="figure" data-pickable={onPick !== undefined}>
      {title && (
        <figcaption className="figure-title truncate" data-export="text">
          {title}
        </figcaption>
      )}
      <div className={onDrag ? "figure-area draggable" : "figure-area"} {...dragHandlers}>
        <div ref={holder} />
        {drag && <div className="drag-box" style={boxOf(drag, dragsBox)} />}
      </div>
      {notes.length > 0 && (
        <p className="figure-note" data-export="text">
          {notes.join(" ")}
        </p>
      )}
    </figure>
  );
}
