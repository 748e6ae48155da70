import * as Plot from "@observablehq/plot";
import type { ComponentsPicture } from "../../../engine/stages/vectors/pca.picture";
import { formatNumber } from "../../../engine/wording";
import { INK, seriesColour } from "../../charts/style";
import { BAR_HEIGHT, namedRows, plotNamedBars } from "../core/named-bars";

export const componentName = (at: number): string => `PC${at + 1}`;

export function percent(share: number): string {
  if (share > 0 && share < 0.001) return "< 0.1%";
  return share > 0.999 && share < 1 - 1e-12 ? "> 99.9%" : `${formatNumber(Math.round(share * 1000) / 10)}%`;
}

export function plotShares({ shares, kept }: ComponentsPicture, width: number): Plot.PlotOptions {
  let together = 0;
  const bars = shares.map((share, at) => ({
    name: componentName(at) + (at < kept ? " ✓" : ""),
    value: share,
    text: percent(share),
    colour: at < kept ? seriesColour(6) : "var(--control-border)",
    detail: `${percent((together += share))} with those before it`,
  }));
  return plotNamedBars(bars, width);
}

/** A panel for each component, all on one scale. */
export function plotLoadings({ loadings, axes }: ComponentsPicture, width: number): Plot.PlotOptions {
  const bars = loadings.flatMap(({ name, weights }, row) =>
    weights.map((weight, at) => ({ name, row, weight, component: componentName(axes[at]) })),
  );
  const reach = Math.max(...bars.map(({ weight }) => Math.abs(weight))) || 1;
  const place = { y: "row", fx: "component" };
  const written = ({ weight }: { weight: number }): string =>
    Math.abs(weight) < 0.005 ? "0.00" : weight.toFixed(2).replace("-", "−");
  const label = (isNegative: boolean): Plot.Markish =>
    Plot.text(
      bars.filter(({ weight }) => weight < 0 === isNegative),
      {
        ...place,
        x: 0,
        text: written,
        textAnchor: isNegative ? "start" : "end",
        dx: isNegative ? 4 : -4,
        fill: INK,
      },
    );
  return {
    ...namedRows(
      loadings.map(({ name }) => name),
      width * 0.4,
    ),
    height: loadings.length * BAR_HEIGHT + 26,
    marginTop: 22,
    marginBottom: 4,
    marginRight: 0,
    fx: { domain: axes.map(componentName), label: null, axis: "top", tickSize: 0, tickPadding: 6 },
    x: { axis: null, domain: [-reach, reach] },
    marks: [
      Plot.barX(bars, { ...place, x: "weight", fill: seriesColour(7) }),
      Plot.ruleX([0], { stroke: "var(--faint)" }),
      label(false),
      label(true),
      Plot.tip(
        bars,
        Plot.pointerY({
          ...place,
          x: 0,
          title: (bar) => `${bar.name}\n${formatNumber(bar.weight)} in ${bar.component}`,
        }),
      ),
    ],
  };
}
