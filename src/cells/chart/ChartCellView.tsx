import type { ReactElement } from "react";
import type { ChartCell } from "../../engine/notebook/schema";
import { ChartView } from "../../ui/charts/ChartView";
import { useChartFocus } from "../../ui/store/chart-focus";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { ColumnsCell } from "../../ui/cells/ColumnsCell";

export function ChartCellView({ cell }: { cell: ChartCell }): ReactElement {
  const { id, columns, chart } = cell;
  const [focus] = useChartFocus(id);
  const answer = useAnswer(id, [columns, chart, focus], (engine) => engine.chart(id, columns, chart, focus));
  const choose = (chosen: string[]): void =>
    editCell(cell, {
      columns: chosen,
      chart: { ...chart, series: undefined, split: chart?.split || undefined },
    });
  return (
    <ColumnsCell
      cell={cell}
      accepts={["number", "vector", "text", "boolean"]}
      answer={answer}
      onChange={choose}
    >
      {answer.value && (
        <ChartView
          cellId={id}
          name="chart"
          digest={answer.value}
          onChange={(change) => editCell(cell, { chart: { ...chart, ...change } })}
        />
      )}
    </ColumnsCell>
  );
}
