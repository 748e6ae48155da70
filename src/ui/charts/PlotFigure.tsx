import * as Plot from "@observablehq/plot";
import { type ReactElement, useEffect, useEffectEvent, useRef, useState } from "react";
import { chartWasDrawn } from "../common/after-first-chart";
import { useWidth } from "../common/useWidth";
import "./charts.css";

interface Props<Datum> {
  title?: string;
  /** What the chart shows, for those who cannot see it. */
  description: string;
  /** Keep it stable (`useCallback`): a new function draws the chart anew. */
  options(width: number): Plot.PlotOptions;
  /** Gets the datum that a mark with a pointer or a tip has under the click. */
  onPick?(datum: Datum): void;
  notes?: readonly string[];
}

function draw(options: Plot.PlotOptions, description: string): Element & Plot.Plot {
  const plot = Plot.plot({ className: "plot", figure: false, ...options });
  // Plot's own style sheet would override the theme.
  plot.querySelector("style")?.remove();
  for (const name of ["font-family", "font-size"]) plot.removeAttribute(name);
  // Labels on shapes without a role are not valid ARIA. The chart is described as a whole.
  for (const part of plot.querySelectorAll("[aria-label]")) {
    part.setAttribute("data-label", part.getAttribute("aria-label")!);
    part.removeAttribute("aria-label");
  }
  plot.setAttribute("role", "img");
  plot.setAttribute("aria-label", description);
  return plot;
}

/** An Observable Plot chart that fills the width it is given. */
export function PlotFigure<Datum>({
  title,
  description,
  options,
  onPick,
  notes = [],
}: Props<Datum>): ReactElement {
  const [measured, width] = useWidth();
  const holder = useRef<HTMLDivElement>(null);
  const [fault, setFault] = useState<Error>();
  if (fault) throw fault;
  const pick = useEffectEvent((datum: Datum | null) => datum && onPick?.(datum));
  useEffect(() => {
    if (width === 0) return undefined;
    const element = holder.current!;
    element.ariaBusy = "true";
    // Each chart gets a task of its own, so that several together never hold up the page.
    const timer = setTimeout(() => {
      let plot: ReturnType<typeof draw>;
      try {
        plot = draw({ width, ...options(width) }, description);
      } catch (error) {
        // Thrown again while rendering, where the cell's error boundary can show it.
        return setFault(error as Error);
      }
      // Plot would pin the tip on a press, after which the next click picks nothing.
      plot.addEventListener("pointerdown", (event) => event.stopImmediatePropagation(), { capture: true });
      // Plot finds the datum in the next frame, which a quick click or a tap comes before.
      plot.addEventListener("click", () => requestAnimationFrame(() => pick(plot.value)));
      element.replaceChildren(plot);
      element.ariaBusy = null;
      chartWasDrawn();
    });
    return () => clearTimeout(timer);
  }, [options, width, description]);
  return (
    <figure ref={measured} className="figure" data-pickable={onPick !== undefined}>
      {title && (
        <figcaption className="figure-title truncate" data-export="text">
          {title}
        </figcaption>
      )}
      <div ref={holder} />
      {notes.length > 0 && (
        <p className="figure-note" data-export="text">
          {notes.join(" ")}
        </p>
      )}
    </figure>
  );
}
