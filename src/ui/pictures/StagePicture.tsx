import type { ReactElement, ReactNode } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import type { ValueRequest } from "../../engine/summaries/explanation";
import { NoticeLine } from "../cells/Notices";
import { ChartView } from "../charts/ChartView";
import { useIsNearScreen } from "../common/useIsNearScreen";
import { editCell } from "../store/notebook";
import { useAnswer } from "../worker/useAnswer";

/** Up to here a picture is cheap enough to keep ready while it is off screen. */
const FEW_ROWS = 5000;

interface Props {
  cell: StageCell;
  rowCount: number;
  explanation: ReactNode;
  onPick(value: ValueRequest): void;
}

export function StagePicture({ cell, rowCount, explanation, onPick }: Props): ReactElement {
  const { id, picture: choices, chart: settings } = cell;
  const [holder, isNear] = useIsNearScreen();
  const { value, problem, isPending } = useAnswer(
    id,
    [choices, settings],
    (engine) => engine.picture(id, choices, settings),
    isNear || rowCount <= FEW_ROWS,
  );
  return (
    <div ref={holder} className="picture fades" aria-busy={isPending} data-empty={!value && !problem}>
      {problem && <NoticeLine cellId={id} level="error" problem={problem} />}
      {value?.chart && (
        <ChartView
          name={cell.stage}
          digest={value.chart}
          onPick={onPick}
          onChange={(change) => editCell(cell, { chart: { ...settings, ...change } })}
        >
          {explanation}
        </ChartView>
      )}
      {value && !value.chart && (
        <p className="placeholder">There are no numbers to chart. See the Table tab.</p>
      )}
    </div>
  );
}
