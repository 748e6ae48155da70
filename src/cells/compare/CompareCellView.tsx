import type { ReactElement } from "react";
import { lazy, Suspense } from "../../ui/common/lazy";
import type { CompareCell } from "../../engine/notebook/schema";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { ColumnsCell } from "../../ui/cells/ColumnsCell";

const Comparison = lazy(() => import("../../ui/charts/Comparison"));

export function CompareCellView({ cell }: { cell: CompareCell }): ReactElement {
  const { id, columns } = cell;
  const answer = useAnswer(id, columns, (engine) => engine.compare(id, columns));
  return (
    <ColumnsCell
      cell={cell}
      accepts={["number"]}
      answer={answer}
      onChange={(chosen) => editCell(cell, { columns: chosen })}
    >
      {answer.value?.[0] && (
        <Suspense fallback={<div className="picture" data-empty="true" aria-busy="true" />}>
          <Comparison cellId={id} panels={answer.value} />
        </Suspense>
      )}
    </ColumnsCell>
  );
}
