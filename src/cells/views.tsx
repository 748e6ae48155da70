import { type ComponentType, memo } from "react";
import type { Cell } from "../engine/notebook/schema";
import { ErrorBoundary } from "../ui/common/ErrorBoundary";
import { ChartCellView } from "./chart/ChartCellView";
import { CompareCellView } from "./compare/CompareCellView";
import { DataCellView } from "./data/DataCellView";
import type { CellOf } from "./kind";
import { LiveCellView } from "./live/LiveCellView";
import { NoteCellView } from "./note/NoteCellView";
import { StageCellView } from "./stage/StageCellView";
import { ValidationCellView } from "./validation/ValidationCellView";

const VIEWS: { [Kind in Cell["kind"]]: ComponentType<{ cell: CellOf<Kind> }> } = {
  data: DataCellView,
  stage: StageCellView,
  chart: ChartCellView,
  compare: CompareCellView,
  live: LiveCellView,
  validation: ValidationCellView,
  note: NoteCellView,
};

export const CellView = memo(({ cell }: { cell: Cell }) => {
  const View = VIEWS[cell.kind] as ComponentType<{ cell: Cell }>;
  return (
    <ErrorBoundary resetKey={cell}>
      <View cell={cell} />
    </ErrorBoundary>
  );
});
