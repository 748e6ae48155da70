import type { ReactElement } from "react";
import type { QuestionCell } from "../../engine/notebook/schema";
import { CellFrame } from "../../ui/cells/CellFrame";
import { afterFirstChart } from "../../ui/common/after-first-chart";
import { lazy, Suspense } from "../../ui/common/lazy";

const Question = lazy(() => afterFirstChart.then(() => import("./Question")));

export function QuestionCellView({ cell }: { cell: QuestionCell }): ReactElement {
  return (
    <CellFrame cell={cell}>
      <Suspense
        fallback={
          <p className="cell-body" aria-busy="true">
            {cell.text}
          </p>
        }
      >
        <Question cell={cell} />
      </Suspense>
    </CellFrame>
  );
}
