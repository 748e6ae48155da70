import type { ReactElement } from "react";
import type { LiveCell } from "../../engine/notebook/schema";
import { CellFrame, CellTools } from "../../ui/cells/CellFrame";
import { lazy, Suspense } from "../../ui/common/lazy";
import { useReport } from "../../ui/store/results";
import { live } from "./live";
import { WHY_SCALE } from "./offers";

const VIEWS = {
  neighbours: lazy(() => import("./NeighboursView")),
  descent: lazy(() => import("./DescentView")),
  geometry: lazy(() => import("./GeometryView")),
};

export function LiveCellView({ cell }: { cell: LiveCell }): ReactElement {
  const { report } = useReport(cell.id);
  const View = VIEWS[cell.picture];
  return (
    <CellFrame cell={cell}>
      <header className="cell-header">
        <h2>{live.name(cell)}</h2>
        <span className="cell-status truncate">{WHY_SCALE[cell.picture].summary}</span>
        <CellTools cell={cell} />
      </header>
      {report && report.status !== "done" ? (
        <p className="placeholder">This is drawn once the cells before it work.</p>
      ) : (
        <Suspense fallback={<div className="picture" data-empty="true" aria-busy="true" />}>
          <View cell={cell} />
        </Suspense>
      )}
    </CellFrame>
  );
}
