import { type ReactElement, useCallback } from "react";
import type { MappedCategory, MappingPicture } from "../../../engine/stages/categories/mapping.picture";
import { countOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { ColumnSelect } from "../core/ColumnSelect";
import type { PictureProps } from "../core/picture-props";
import { describeCategory, plotMapping } from "./mapping-plot";

function notesOf({ categories, categoryCount, vectorSize }: MappingPicture): string[] {
  const notes: string[] = [];
  if (categories.length < categoryCount)
    notes.push(`The first ${categories.length - 1} and the last${vectorSize ? ", with their slots" : ""}.`);
  if (categories.some(({ label }) => label === "__unknown"))
    notes.push("__unknown is Spark's name for missing and unseen labels.");
  if (vectorSize === categoryCount - 1) notes.push("The last category has no slot: it is the row of zeros.");
  return notes;
}

export default function MappingView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<MappingPicture>): ReactElement {
  const { choice, output, categories, categoryCount, vectorSize } = picture;
  const options = useCallback((width: number) => plotMapping(picture, width), [picture]);
  const summary =
    countOf(categoryCount, "category", "categories") +
    (vectorSize ? ` in ${countOf(vectorSize, "slot")}` : "");
  return (
    <>
      <ChartFrame
        name={cell.stage}
        controls={
          <>
            <ColumnSelect choice={choice} onChoose={onChoose} />
            <span className="muted">{summary}</span>
          </>
        }
      >
        <PlotFigure<MappedCategory>
          description={`${[summary, ...categories.map((category) => describeCategory(picture, category))].join(". ")}.`}
          options={options}
          onPick={({ row }) => row >= 0 && onPick({ column: output, row })}
          notes={notesOf(picture)}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
