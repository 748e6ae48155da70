import { create } from "zustand";
import type { Problem } from "../../engine/problems";
import type { StageDescription } from "../../engine/stages/descriptions";
import type { CellReport } from "../../cells/reports";
import type { FirstRows } from "../../engine/task";

interface Results {
  stages: StageDescription[];
  reports: ReadonlyMap<string, CellReport>;
  /** Cells whose report is from before the latest edit. */
  stale: ReadonlySet<string>;
  /** Cells that were stopped, and stay so until they or their input change. */
  halted: ReadonlyMap<string, Problem>;
  /** Long work outside a run, such as "Reading sales.csv". */
  activity?: string;
  /** The top of the file that is being read, until the table takes its place. */
  firstRows?: FirstRows & { title: string };
  progress?: { cellId: string; fraction: number };
}

export const useResults = create<Results>(() => ({
  stages: [],
  reports: new Map(),
  stale: new Set(),
  halted: new Map(),
}));

export function useReport(cellId: string): { report: CellReport | undefined; isStale: boolean } {
  const report = useResults((state) => state.reports.get(cellId));
  const isStale = useResults((state) => state.stale.has(cellId));
  return { report, isStale };
}

export function useStage(stageId: string): StageDescription | undefined {
  return useResults((state) => state.stages.find((stage) => stage.id === stageId));
}

/** Resolves once the cell's report, or without an id every report, is current. */
export function whenCurrent(cellId?: string): Promise<void> {
  const isCurrent = ({ stale }: Results): boolean =>
    cellId === undefined ? stale.size === 0 : !stale.has(cellId);
  if (isCurrent(useResults.getState())) return Promise.resolve();
  return new Promise((resolve) => {
    const unsubscribe = useResults.subscribe((state) => {
      if (!isCurrent(state)) return;
      unsubscribe();
      resolve();
    });
  });
}
