import type { ReactElement } from "react";
import type { ChartCell } from "../../engine/notebook/schema";
import { ChartView } from "../charts/ChartView";
import { editCell } from "../store/notebook";
import { useAnswer } from "../worker/useAnswer";
import { ColumnsCell } from "./ColumnsCell";

export function ChartCellView({ cell }: { cell: ChartCell }): ReactElement {
  const { id, columns, chart } = cell;
  const answer = useAnswer(id, [columns, chart], (engine) => engine.chart(id, columns, chart));
  const choose = (chosen: string[]): void =>
    editCell(cell, { columns: chosen, chart: { ...chart, series: undefined } });
  return (
    <ColumnsCell cell={cell} accepts={["number", "vector"]} answer={answer} onChange={choose}>
      {answer.value && (
        <ChartView
          name="chart"
          digest={answer.value}
          onChange={(change) => editCell(cell, { chart: { ...chart, ...change } })}
        />
      )}
    </ColumnsCell>
  );
}
