import type { ReactElement } from "react";
import type { ValidationCell } from "../../engine/notebook/schema";
import { CellFrame } from "../../ui/cells/CellFrame";
import { lazy, Suspense } from "../../ui/common/lazy";

const Validation = lazy(() => import("../../ui/validation/Validation"));

export function ValidationCellView({ cell }: { cell: ValidationCell }): ReactElement {
  return (
    <CellFrame cell={cell}>
      <Suspense fallback={<div className="picture" data-empty="true" aria-busy="true" />}>
        <Validation cell={cell} />
      </Suspense>
    </CellFrame>
  );
}
