import { type ReactElement, useCallback } from "react";
import type { CountCell } from "../../../engine/stages/models/confusion.picture";
import { PlotFigure } from "../../charts/PlotFigure";
import { type CountMatrix, describeCounts, plotCounts } from "./plots";

interface Props {
  title: string;
  /** Keep it stable. */
  matrix: CountMatrix;
  notes?: string[];
  onPickRow(row: number): void;
}

export function CountsFigure({ title, matrix, notes, onPickRow }: Props): ReactElement {
  const options = useCallback((width: number) => plotCounts(matrix, width), [matrix]);
  return (
    <PlotFigure<CountCell>
      title={title}
      description={`${title}. ${describeCounts(matrix)}`}
      options={options}
      notes={notes}
      onPick={({ row }) => row !== undefined && onPickRow(row)}
    />
  );
}
