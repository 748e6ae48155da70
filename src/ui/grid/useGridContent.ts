import type { GridRow, GridSort } from "../../engine/summaries/grid";
import type { ColumnHeading } from "../../engine/summaries/headings";
import { useSelection } from "../store/chart-focus";
import { useAnswer } from "../worker/useAnswer";

/** Rows are fetched in whole pages around the view, so that most scrolling needs no answer from the worker. */
const PAGE = 20;

/** Each part is undefined until it has arrived. */
export interface GridContent {
  rowAt(place: number): GridRow | undefined;
  cellAt(place: number, name: string): GridRow["cells"][number] | undefined;
  headings: ReadonlyMap<string, ColumnHeading> | undefined;
  /** Some rows have arrived, if not those now in view. */
  hasRows: boolean;
  isPending: boolean;
}

export function useGridContent(
  cellId: string,
  names: string[],
  firstRow: number,
  sort: GridSort | undefined,
): GridContent {
  const start = Math.max(0, (Math.floor(firstRow / PAGE) - 1) * PAGE);
  const selection = useSelection(cellId);
  const { value, isPending } = useAnswer(
    cellId,
    [names, start, sort, selection],
    async (engine) => {
      const { value: rows, problem } = await engine.rows(
        cellId,
        names,
        start,
        start + 4 * PAGE,
        sort,
        selection,
      );
      return problem ? { problem } : { value: { rows, names, start } };
    },
    names.length > 0,
  );
  // Headings digest whole columns, so they let the rows go first.
  const { value: headings } = useAnswer(
    cellId,
    names,
    (engine) => engine.headings(cellId, names),
    !isPending,
  );
  const rowAt = (place: number): GridRow | undefined => value?.rows[place - value.start];
  return {
    rowAt,
    cellAt: (place, name) => rowAt(place)?.cells[value!.names.indexOf(name)],
    headings,
    hasRows: value !== undefined || !isPending || names.length === 0,
    isPending,
  };
}
