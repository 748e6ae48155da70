import { useCallback } from "react";
import { create } from "zustand";
import type { ChartFocus } from "../../engine/summaries/charts/digest";
import type { Selection } from "../../engine/summaries/selection";
import { useResults } from "./results";

/** By cell. `revision` is the result that the selection was made in. */
const useFoci = create<Record<string, (ChartFocus & { revision?: string }) | undefined>>(() => ({}));

/** What is selected, zoomed and opened in a cell's chart. None of it is saved, and a selection ends with its result. */
export function useChartFocus(cellId: string): [ChartFocus, (change: ChartFocus) => void] {
  const { revision: selectedIn, ...focus } = useFoci((foci) => foci[cellId]) ?? {};
  const revision = useResults(({ reports }) => reports.get(cellId)?.revision);
  const change = useCallback(
    (next: ChartFocus): void => {
      const current = useResults.getState().reports.get(cellId)?.revision;
      useFoci.setState((foci) => ({
        [cellId]: { ...foci[cellId], ...next, ...("selection" in next && { revision: current }) },
      }));
    },
    [cellId],
  );
  return [selectedIn === revision ? focus : { ...focus, selection: undefined }, change];
}

export function useSelection(cellId: string): Selection | undefined {
  return useChartFocus(cellId)[0].selection;
}

export function resetChartFoci(): void {
  useFoci.setState({}, true);
}
