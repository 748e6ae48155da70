import { type ReactElement, useCallback } from "react";
import type {
  NamedValue,
  RowSide,
  RowValuesPicture,
} from "../../../engine/stages/vectors/row-values.picture";
import { countOf, formatNumber, listOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { seriesColour } from "../../charts/style";
import { plotNamedBars } from "../core/named-bars";
import { RowPicker } from "../core/RowPicker";
import type { PictureProps } from "../core/picture-props";

interface SideProps {
  title: string;
  side: RowSide;
  colour: string;
  onPick?(value: NamedValue): void;
}

function Side({ title, side, colour, onPick }: SideProps): ReactElement {
  const { values, size, withoutZeros } = side;
  const options = useCallback(
    (width: number) =>
      plotNamedBars(
        values.map((one) => {
          const result = formatNumber(one.value);
          const sum = one.working && one.working !== result ? `${one.working} = ${result}` : undefined;
          return {
            ...one,
            colour,
            ...(sum && sum.length * 18 < width ? { text: sum } : { text: result, detail: sum }),
          };
        }),
        width,
      ),
    [values, colour],
  );
  const listed = values.map(({ name, value }) => `${name} ${formatNumber(value)}`);
  return (
    <PlotFigure
      title={`${title}: ${countOf(size, "value")}`}
      description={`${title}. Bars of ${listOf(listed, 10) || "no values"}.`}
      options={options}
      onPick={onPick}
      notes={
        values.length < size
          ? [`Showing the first ${values.length}${withoutZeros ? " that are not zero" : ""}.`]
          : []
      }
    />
  );
}

export default function RowValuesView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<RowValuesPicture>): ReactElement {
  const { picked, column, before, after } = picture;
  if (!picked) return <p className="placeholder">There are no rows to draw.</p>;
  return (
    <>
      <ChartFrame name={cell.stage} controls={<RowPicker picked={picked} onChoose={onChoose} />}>
        <div className="uneven-figures">
          <Side title={`Before, ${picked.label}`} side={before} colour={seriesColour(7)} />
          <div className="wide">
            <Side
              title="After"
              side={after}
              colour={seriesColour(0)}
              onPick={({ slot }) => onPick({ column, slot, row: picked.row })}
            />
          </div>
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
