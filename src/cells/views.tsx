import { type ComponentType, memo } from "react";
import type { Cell } from "../engine/notebook/schema";
import { ErrorBoundary } from "../ui/common/ErrorBoundary";
import { useAwaitedPrediction } from "../ui/store/predictions";
import { ChartCellView } from "./chart/ChartCellView";
import { CompareCellView } from "./compare/CompareCellView";
import { DataCellView } from "./data/DataCellView";
import type { CellOf } from "./kind";
import { LiveCellView } from "./live/LiveCellView";
import { NoteCellView } from "./note/NoteCellView";
import { HiddenCell } from "./question/HiddenCell";
import { QuestionCellView } from "./question/QuestionCellView";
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
  question: QuestionCellView,
};

export const CellView = memo(({ cell }: { cell: Cell }) => {
  const View = VIEWS[cell.kind] as ComponentType<{ cell: Cell }>;
  const prediction = useAwaitedPrediction(cell.id);
  if (prediction) return <HiddenCell cell={cell} question={prediction} />;
  return (
    <ErrorBoundary resetKey={cell}>
      <View cell={cell} />
    </ErrorBoundary>
  );
});
