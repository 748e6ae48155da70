import { statisticsOf } from "../../table/statistics";
import { binsFor, boxOf, countInBins, drawnRange, splitValues } from "../distribution";
import type { Series } from "../series";
import type { Bin, BoxMark, Drawing } from "./digest";
import { enclosing, leftOutNotes, shownRange, valueDomain, type View } from "./view";

/** Every bin of one series, the empty ones included. */
export function histogramOf(
  { base, shown }: Series,
  isTest: Uint8Array | undefined,
  pastOutliers: boolean,
): Omit<Bin, "series">[] {
  const range = drawnRange(base, pastOutliers);
  const bins = binsFor(base, range);
  const { test } = splitValues(base, isTest);
  const testCounts = test && countInBins(test, bins, range);
  // Edges stay within the values, so that a column scaled to 0…1 is not drawn beyond it.
  const edge = (at: number): number =>
    shown(Math.min(range[1], Math.max(range[0], bins.start + at * bins.width)));
  return countInBins(base, bins, range).map((count, at) => ({
    from: edge(at),
    to: edge(at + 1),
    count,
    testCount: testCounts?.[at] ?? 0,
  }));
}

export function drawHistograms(view: View): Drawing {
  const bins = view.series.flatMap((one, series) =>
    histogramOf(one, view.table.isTest, view.pastOutliers)
      .filter((bin) => bin.count > 0)
      .map((bin) => ({ ...bin, series })),
  );
  return {
    marks: { type: "histogram", bins },
    domain: valueDomain(view.series, view.pastOutliers),
    notes: leftOutNotes(view),
  };
}

export function drawBoxes(view: View): Drawing {
  const boxes = view.series.flatMap((one, series) => {
    const { training, test } = splitValues(one.base, view.table.isTest);
    return [training, test].flatMap((values): BoxMark[] => {
      if (!values || statisticsOf(values).count === 0) return [];
      const { quartiles, whiskers, outliers, outlierCount } = boxOf(values);
      return [
        {
          series,
          isTest: values === test,
          quartiles: [one.shown(quartiles[0]), one.shown(quartiles[1]), one.shown(quartiles[2])],
          whiskers: shownRange(one, whiskers),
          outliers: view.pastOutliers ? [] : outliers.map(one.shown),
          outlierCount,
        },
      ];
    });
  });
  const domain = view.pastOutliers
    ? enclosing(boxes.map((box) => box.whiskers))
    : valueDomain(view.series, false);
  return { marks: { type: "box", boxes }, domain, notes: leftOutNotes(view) };
}
