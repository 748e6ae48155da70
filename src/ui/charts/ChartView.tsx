import { type KeyboardEvent, type ReactElement, type ReactNode, useState } from "react";
import type { ChartSettings } from "../../engine/notebook/schema";
import type { ChartDigest } from "../../engine/summaries/charts/digest";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { Selection } from "../../engine/summaries/selection";
import { afterFirstChart } from "../common/after-first-chart";
import { Disclosure } from "../common/Disclosure";
import { lazy, Suspense } from "../common/lazy";
import { useChartFocus } from "../store/chart-focus";
import { useInterface } from "../store/interface";
import { ChartControls } from "./ChartControls";
import { ChartFrame } from "./ChartFrame";
import { ChartLegend } from "./ChartLegend";
import { RangeForm } from "./RangeForm";
import { selectionOf } from "./selecting";
import { SelectionBar } from "./SelectionBar";
import { SideFigure } from "./SideFigure";
import { StatisticsTable } from "./StatisticsTable";
import { ZoomButtons } from "./ZoomButtons";

const ColumnRows = lazy(() => import("./rows/ColumnRows"));
// Most tables have enough columns to need it.
void afterFirstChart.then(ColumnRows.preload);

interface Props {
  cellId: string;
  name: string;
  digest: ChartDigest;
  onChange(change: ChartSettings): void;
  /** Called for a value that is clicked on the last side. */
  onPick?(value: ValueRequest): void;
  children?: ReactNode;
}

export function ChartView({ cellId, name, digest, onChange, onPick, children }: Props): ReactElement {
  const { type, sides, series, page, opened, by } = digest;
  const [{ selection, firstRow }, setFocus] = useChartFocus(cellId);
  const [isTyping, setIsTyping] = useState(false);
  const { marks } = sides[0];
  const isPartial = page !== undefined && page.labels.length > series.length;
  const isEmpty =
    marks.type === "counts"
      ? marks.total === 0
      : !opened &&
        !isPartial &&
        sides.every((side) => side.series.every(({ statistics }) => statistics.count === 0));
  if (isEmpty) return <p className="placeholder">There are no values to draw.</p>;

  const select = (next?: Selection): void => setFocus({ selection: next });
  const zoom = (range?: [number, number]): void => setFocus({ zoom: range && { by, range } });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape" || !selection) return;
    // It would also end Present mode.
    event.stopPropagation();
    select();
  };
  const [stretch] =
    type === "lines" && selection?.ranges[0]?.column === (by || undefined) ? (selection?.ranges ?? []) : [];
  const controls = (
    <>
      {opened !== undefined && (
        <button className="button" autoFocus onClick={() => setFocus({ opened: undefined })}>
          ← All columns
        </button>
      )}
      <ChartControls digest={digest} onChange={onChange} />
      {marks.type === "lines" && <ZoomButtons marks={marks} onZoom={zoom} />}
      {type !== "bars" && (
        <button
          className="button"
          aria-expanded={isTyping}
          title="Or drag across the chart"
          onClick={() => setIsTyping(!isTyping)}
        >
          Select rows…
        </button>
      )}
    </>
  );
  return (
    <>
      <div className="chart" tabIndex={-1} onKeyDown={onKeyDown}>
        <ChartFrame
          name={name}
          controls={controls}
          below={isTyping && type !== "bars" && <RangeForm digest={digest} onSelect={select} />}
        >
          <ChartLegend digest={digest} />
          {page ? (
            <Suspense fallback={<div className="picture" data-empty="true" aria-busy="true" />}>
              <ColumnRows digest={digest} page={page} firstRow={firstRow} onFocus={setFocus} />
            </Suspense>
          ) : (
            <div className="figures">
              {sides.map((side, at) => (
                <SideFigure
                  key={side.title}
                  side={side}
                  selectedDots={digest.selectedDots?.[at]}
                  onPick={side.isBefore ? undefined : onPick}
                  onDrag={type === "bars" ? undefined : (drag) => select(selectionOf(digest, side, drag))}
                />
              ))}
            </div>
          )}
        </ChartFrame>
        <SelectionBar cellId={cellId}>
          {stretch && (
            <button
              className="button"
              onClick={() => setFocus({ zoom: { by, range: stretch.range }, selection: undefined })}
            >
              Zoom to them
            </button>
          )}
        </SelectionBar>
      </div>
      {children}
      {series.length > 0 && (
        <Disclosure
          summary={
            isPartial
              ? `Statistics of columns ${page.start + 1} to ${page.start + series.length}`
              : "Statistics"
          }
          startsOpen={!useInterface.getState().isPresenting}
        >
          <StatisticsTable sides={sides} labels={series} />
        </Disclosure>
      )}
    </>
  );
}
