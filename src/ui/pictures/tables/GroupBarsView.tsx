import { type ReactElement, useMemo } from "react";
import type { GroupBarsPicture } from "../../../engine/stages/tables/group-by.picture";
import { countOf, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { seriesColour } from "../../charts/style";
import { Select } from "../../common/Select";
import { LabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";

export default function GroupBarsView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<GroupBarsPicture>): ReactElement {
  const { rowsBefore, groupCount, summaries, shown, bars, cut } = picture;
  const figures = useMemo(
    () =>
      shown.map((_, at) =>
        bars.map(({ label, row, isTest, values }) => ({
          label: isTest ? `${label} (test)` : label,
          row,
          value: values[at],
          colour: seriesColour(Number(isTest)),
        })),
      ),
    [shown, bars],
  );
  const labels = shortLabels(summaries, 19);
  const controls = (
    <>
      {summaries.length > 1 && (
        <Select
          label="Summary to show"
          value={shown.at(-1)!}
          options={summaries.map((name, at) => ({ value: name, label: labels[at] }))}
          onChange={(summary) => onChoose({ summary })}
        />
      )}
      <span>
        {countOf(rowsBefore, "row becomes", "rows become")} {countOf(groupCount, "group")}.
        {bars.length < groupCount && ` The ${cut} ${bars.length} are drawn.`}
      </span>
    </>
  );
  return (
    <>
      <ChartFrame name={cell.stage} controls={controls}>
        <div className="figures">
          {groupCount > 0 &&
            shown.map((column, at) => (
              <LabelledBars
                key={column}
                title={column}
                bars={figures[at]}
                onPick={({ row }) => onPick({ column, row })}
              />
            ))}
        </div>
      </ChartFrame>
      {explanation}
    </>
  );
}
