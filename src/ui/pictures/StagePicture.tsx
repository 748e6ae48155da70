import type { ComponentType, ReactElement, ReactNode } from "react";
import type { StageCell } from "../../engine/notebook/schema";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { Picture } from "../../engine/stages/core/picture";
import { NoticeLine } from "../cells/Notices";
import { ChartView } from "../charts/ChartView";
import { Suspense } from "../common/lazy";
import { useIsNearScreen } from "../common/useIsNearScreen";
import { useChartFocus } from "../store/chart-focus";
import { editCell } from "../store/notebook";
import { useAnswer } from "../worker/useAnswer";
import type { PictureProps } from "./core/picture-props";
import { PICTURE_VIEWS } from "./views";

const VIEWS = PICTURE_VIEWS as Partial<Record<Picture["kind"], ComponentType<PictureProps<Picture>>>>;

interface Props {
  cell: StageCell;
  /** Drawn even while it is off screen. */
  isEager: boolean;
  explanation: ReactNode;
  onPick(value: ValueRequest): void;
}

export function StagePicture({ cell, isEager, explanation, onPick }: Props): ReactElement {
  const { id, picture: choices, chart: settings } = cell;
  const [holder, isNear] = useIsNearScreen();
  const [focus] = useChartFocus(id);
  const { value, problem, isPending } = useAnswer(
    id,
    [choices, settings, focus],
    (engine) => engine.picture(id, choices, settings, focus),
    isNear || isEager,
  );
  const View = value && VIEWS[value.picture.kind];
  return (
    <div ref={holder} className="picture fades" aria-busy={isPending} data-empty={!value && !problem}>
      {problem && <NoticeLine cellId={id} level="error" problem={problem} />}
      {value && !View && !value.chart && (
        <p className="placeholder">There are no numbers to chart. See the Table tab.</p>
      )}
      {value && View && (
        <Suspense fallback={<div className="picture" data-empty="true" aria-busy="true" />}>
          <View
            picture={value.picture}
            cell={cell}
            explanation={explanation}
            onPick={onPick}
            onChoose={(change) => editCell(cell, { picture: { ...choices, ...change } })}
          />
        </Suspense>
      )}
      {value?.chart && View && (
        <strong className={value.chart.hasTestRows ? "picture-split" : undefined}>
          {value.chart.hasTestRows ? "Training and test rows" : "All rows"}
        </strong>
      )}
      {value?.chart && (
        <ChartView
          cellId={id}
          name={cell.stage}
          digest={value.chart}
          onPick={onPick}
          onChange={(change) => editCell(cell, { chart: { ...settings, ...change } })}
        >
          {!View && explanation}
        </ChartView>
      )}
    </div>
  );
}
