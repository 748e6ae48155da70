import type { PlotOptions } from "@observablehq/plot";
import type { ChartSide } from "../../../engine/summaries/charts/digest";
import { plotBars } from "./bars";
import { plotBoxes, plotHistograms } from "./distributions";
import { plotLines } from "./lines";
import { plotScatter } from "./scatter";

export function plotSide(side: ChartSide, width: number): PlotOptions {
  const { marks } = side;
  const height = Math.round(Math.min(380, Math.max(250, width * 0.72)));
  switch (marks.type) {
    case "bars":
      return plotBars(side, marks, width, height);
    case "histogram":
      return plotHistograms(side, marks.bins, width);
    case "box":
      return plotBoxes(side, marks.boxes, width);
    case "lines":
      return plotLines(side, marks, width, height);
    case "scatter":
      return plotScatter(side, marks, width, height);
  }
}
