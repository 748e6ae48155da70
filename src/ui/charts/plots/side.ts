import type { PlotOptions } from "@observablehq/plot";
import type { ChartSide } from "../../../engine/summaries/charts/digest";
import { plotBars } from "./bars";
import { plotCounts } from "./counts";
import { plotBoxes, plotHistograms, rareBins } from "./distributions";
import { describeRange, plotLines } from "./lines";
import { RARE_NOTE } from "./rare";
import { plotScatter } from "./scatter";

export function plotSide(side: ChartSide, width: number): PlotOptions {
  const { marks } = side;
  const height = Math.round(Math.min(380, Math.max(250, width * 0.72)));
  switch (marks.type) {
    case "bars":
      return plotBars(side, marks, width, height);
    case "histogram":
      return plotHistograms(side, marks, width);
    case "box":
      return plotBoxes(side, marks, width);
    case "lines":
      return plotLines(side, marks, width);
    case "scatter":
      return plotScatter(side, marks, width, height);
    case "counts":
      return plotCounts(side, marks, width);
    case "rows":
      throw new Error("A row for each column is drawn by ColumnRows.");
  }
}

/** The digest's notes, and those that depend on how it is drawn. */
export function notesOf({ marks, notes, domain }: ChartSide): string[] {
  if (marks.type === "histogram" && rareBins(marks).length > 0) return [...notes, RARE_NOTE];
  if (marks.type !== "lines" || marks.lanes.length === 1) return notes;
  return [
    marks.axes ? "Each lane has its own axis." : `Each lane runs from ${describeRange(domain)}.`,
    ...notes,
  ];
}
