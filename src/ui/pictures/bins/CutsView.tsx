import { type ReactElement, useCallback, useState } from "react";
import type { Range } from "../../../engine/summaries/distribution";
import type { CutsPicture } from "../../../engine/stages/bins/cuts.picture";
import { countOf, formatNumber, listOf } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { editCell } from "../../store/notebook";
import { rareNotes } from "../../charts/plots/rare";
import { ColumnSelect } from "../core/ColumnSelect";
import type { PictureProps } from "../core/picture-props";
import { cellWithCuts, holdsCuts, movedCuts, withAnotherCut } from "./cut-editing";
import { CutHandles } from "./CutHandles";
import { CUTS_HEIGHT, describeBucket, plotBucketCounts, plotCuts } from "./cuts-plots";
import { barHeight } from "../core/histogram-frame";
import "./cuts.css";
import { titleName } from "../core/side-labels";

const MOST_HANDLES = 24;

/** The axis holds still during a drag. */
interface Drag {
  domain: Range;
  hasMoved: boolean;
}

export default function CutsView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<CutsPicture>): ReactElement {
  const { choice, histogram, colour, buckets, bucketCount, setting, output } = picture;
  const { ends, pins } = setting;
  // The cuts as the user last left them, which the worker's picture lags behind.
  const [draft, setDraft] = useState<number[]>();
  const [drag, setDrag] = useState<Drag>();
  const cuts = draft && holdsCuts(cell, setting, draft) ? draft : picture.cuts;
  const domain: Range = drag?.domain ?? [
    Math.min(histogram.domain[0], ...cuts),
    Math.max(histogram.domain[1], ...cuts),
  ];
  const [low, high] = domain;
  const name = choice.names[choice.at];
  const isEditable = cuts.length > 0 && cuts.length <= MOST_HANDLES;
  const longer = isEditable && ends && cuts.length < MOST_HANDLES && withAnotherCut(cuts, domain, ends);

  const setCuts = (next: number[], merge?: string): void => {
    setDraft(next);
    // Only a drag's first move is an undo step, however long the pointer rests.
    editCell(cell, (now) => cellWithCuts(now, setting, next), { skipUndo: drag?.hasMoved, merge });
    if (drag) setDrag({ ...drag, hasMoved: true });
  };
  const move = (at: number, wanted: number): void => {
    const next = movedCuts(cuts, at, wanted, domain, ends);
    if (next[at] !== cuts[at]) setCuts(next, drag ? undefined : `${cell.id} cut ${at}`);
  };
  const pick = ({ row }: { row: number }): void => void (row >= 0 && onPick({ ...output, row }));
  const histogramOptions = useCallback(
    (width: number) => plotCuts({ ...histogram, domain: [low, high] }, cuts, colour, width, !setting.ends),
    [histogram, low, high, cuts, colour, setting.ends],
  );
  const countOptions = useCallback(() => plotBucketCounts(picture), [picture]);
  const listed = buckets.filter((bucket) => !bucket.isExtra).length;
  const hint = pins
    ? "Drag a cut to pin your own splits."
    : `Drag ${ends ? "a cut" : "the threshold"} to move it.`;

  return (
    <>
      <ChartFrame
        name={cell.stage}
        controls={
          <>
            <ColumnSelect choice={choice} onChoose={onChoose} />
            {longer && (
              <button className="button" onClick={() => setCuts(longer)}>
                Add a cut
              </button>
            )}
            {cell.fitted && (
              <button className="button" onClick={() => editCell(cell, { fitted: undefined })}>
                Fit again
              </button>
            )}
            {isEditable && <span className="muted">{cell.fitted ? "The splits are pinned." : hint}</span>}
          </>
        }
      >
        <p className="figure-title truncate" data-export="text">
          Before: {name}
        </p>
        <div className="cuts">
          <PlotFigure
            description={`Histogram of ${name} in ${countOf(bucketCount, "bucket")}${
              cuts.length > 0
                ? `, cut at ${listOf(
                    cuts.map((cut) => formatNumber(cut)),
                    12,
                  )}`
                : ""
            }.`}
            options={histogramOptions}
            onPick={pick}
          />
          {isEditable && (
            <CutHandles
              cuts={cuts}
              domain={domain}
              nameOf={(at) => (ends ? `Cut ${at + 1} of ${name}` : `Threshold of ${name}`)}
              onGrab={() => setDrag({ domain, hasMoved: false })}
              onMove={move}
              onRelease={() => setDrag(undefined)}
              onRemove={cuts.length > 1 ? (at) => setCuts(cuts.toSpliced(at, 1)) : undefined}
            />
          )}
        </div>
        {/* Outside the figure, whose lower edge places the handles. */}
        {rareNotes(histogram.bins, barHeight(CUTS_HEIGHT)).map((note) => (
          <p key={note} className="figure-note" data-export="text">
            {note}
          </p>
        ))}
        <PlotFigure
          title={`After: ${titleName(output.column)}`}
          description={`${buckets.map(describeBucket).join(". ")}.`}
          options={countOptions}
          onPick={pick}
          notes={listed < bucketCount ? [`The first ${listed} of ${countOf(bucketCount, "bucket")}.`] : []}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
