import {
  type CSSProperties,
  memo,
  type ReactElement,
  type UIEvent,
  useEffect,
  useEffectEvent,
  useRef,
} from "react";
import type {
  ChartDigest,
  ChartFocus,
  ChartSide,
  ColumnRow,
  SeriesSummary,
} from "../../../engine/summaries/charts/digest";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { chartWasDrawn } from "../../common/after-first-chart";
import { Sketch } from "../../common/Sketch";
import { useWidth } from "../../common/useWidth";
import { describeRange } from "../plots/lines";
import { RARE_NOTE } from "../plots/rare";
import { rangeOn } from "../selecting";
import { CHARACTER_WIDTH, seriesColour } from "../style";
import { AxisLabels, RangeCell, sharedAxis } from "./RangeCell";
import "./rows.css";

const VISIBLE_ROWS = 11.5;
/** Pages start at multiples of this, one such step above the first row in view. */
const PAGE_STEP = 12;
const GAP = 12;
/** Room for a scroll bar. */
const GUTTER = 14;

interface Entry {
  series: SeriesSummary;
  row: ColumnRow;
}

function entriesOf({ series, marks }: ChartSide): Map<string, Entry> {
  return new Map(
    marks.type === "rows" ? series.map((one, at) => [one.label, { series: one, row: marks.rows[at] }]) : [],
  );
}

function captionOf({ series: { statistics } }: Entry): string {
  const { min, max, count } = statistics;
  if (count === 0) return "no values";
  return min === max ? `always ${formatNumber(min)}` : describeRange([min, max]);
}

function Shape({ entry }: { entry?: Entry }): ReactElement {
  return (
    <span className="row-shape">
      {entry && <Sketch sketch={entry.row.sketch} colour={seriesColour(entry.series.colour)} />}
      {entry?.row.isSketchLog && <small data-export="text">log</small>}
    </span>
  );
}

interface Props {
  digest: ChartDigest;
  page: NonNullable<ChartDigest["page"]>;
  /** The start of the page that was last asked for. */
  firstRow?: number;
  onFocus(change: ChartFocus): void;
}

/** A row for each of many columns: its shape on its own axis, and its range on the axis that all share. */
function ColumnRows({ digest, page, firstRow = 0, onFocus }: Props): ReactElement {
  const { sides, series: loaded } = digest;
  const { labels, start, keepsShape } = page;
  const [measured, width] = useWidth();
  const scroller = useRef<HTMLDivElement>(null);
  const height = labels.length <= 6 ? 56 : 36;
  const onMount = useEffectEvent(() => {
    chartWasDrawn();
    // Back from a column that was opened large.
    if (start > 0) scroller.current!.scrollTop = (start + PAGE_STEP) * height;
  });
  useEffect(() => onMount(), []);

  const names = shortLabels(labels, Math.max(12, Math.floor((0.2 * width) / CHARACTER_WIDTH)));
  const entries = sides.map(entriesOf);
  const shaped = keepsShape ? sides.slice(0, 1) : sides;
  const captions = loaded.map((label) => captionOf(entries.find((side) => side.has(label))!.get(label)!));
  const nameWidth = Math.max(
    96,
    ...names.map((name) => name.length * (CHARACTER_WIDTH + 0.6)),
    ...captions.map((caption) => caption.length * (CHARACTER_WIDTH - 1)),
  );
  const share =
    (width - GUTTER - nameWidth - GAP * (shaped.length + sides.length)) /
    (shaped.length + 1.45 * sides.length);
  const [shapeWidth, rangeWidth] = [share, 1.45 * share].map((length) => Math.max(40, Math.floor(length)));
  const axes = sides.map((side) => sharedAxis(side, rangeWidth));
  const isAlone = sides.length === 1;
  const style = {
    "--columns": [nameWidth, ...shaped.map(() => shapeWidth), ...sides.map(() => rangeWidth)]
      .map((length) => `${length}px`)
      .join(" "),
    "--opener-columns": 1 + shaped.length,
    "--row-height": `${height}px`,
    "--visible-rows": VISIBLE_ROWS,
    "--above": start,
    "--below": labels.length - start - loaded.length,
  } as CSSProperties;
  const onScroll = ({ currentTarget }: UIEvent): void => {
    const wanted = Math.max(0, Math.floor(currentTarget.scrollTop / height / PAGE_STEP) - 1) * PAGE_STEP;
    if (labels.length > loaded.length && wanted !== firstRow) onFocus({ firstRow: wanted });
  };
  const notes = [
    "A line runs from the lowest value to the highest, and its box holds the middle half.",
    digest.hasTestRows && "The hollow bar is the range of the test rows.",
    sides[0].hasSelection && "The band and the dot are the range and mean of the selected rows.",
    RARE_NOTE,
    ...new Set(
      sides.flatMap((side) => side.notes.map((note) => (isAlone ? note : `${side.title}: ${note}`))),
    ),
  ];

  return (
    <figure
      ref={measured}
      className="figure column-rows"
      style={style}
      aria-label={`A row for each of ${countOf(labels.length, "column")}`}
    >
      <div className="column-row row-headings">
        <span data-export="text">Column</span>
        {shaped.map(({ title }) => (
          <span key={title} data-export="text">
            {isAlone
              ? "Shape, own axis"
              : keepsShape
                ? shapeWidth < 84
                  ? "Same shape"
                  : "Shape (unchanged)"
                : `Shape ${title.toLowerCase()}`}
          </span>
        ))}
        {sides.map(({ title, log }) => (
          <span key={title} data-export="text">
            {`${title || "Range"}, one ${log ? "log axis" : "axis"}`}
          </span>
        ))}
      </div>
      <div ref={scroller} className="row-scroller" data-unfolds onScroll={onScroll}>
        <ul>
          {width > 0 &&
            loaded.map((label, at) => {
              const own = entries.map((side) => side.get(label));
              return (
                <li key={label} className="column-row">
                  <button
                    className="row-opener"
                    title={`Open ${label} large`}
                    onClick={() => onFocus({ opened: label })}
                  >
                    <span className="row-name">
                      <span data-export="text">{names[start + at]}</span>
                      <small data-export="text">{captions[at]}</small>
                    </span>
                    {shaped.map(({ title }, side) => (
                      <Shape key={title} entry={own[side]} />
                    ))}
                  </button>
                  {sides.map((side, place) => {
                    const entry = own[place];
                    if (!entry) return <span key={side.title} />;
                    const select = (ends: number[]): void =>
                      onFocus({
                        selection: { isBefore: side.isBefore, ranges: [rangeOn(entry.series, side, ends)] },
                      });
                    return (
                      <RangeCell
                        key={side.title}
                        axis={axes[place]}
                        height={height - 1}
                        side={side.title}
                        {...entry}
                        onDrag={select}
                      />
                    );
                  })}
                </li>
              );
            })}
        </ul>
      </div>
      <div className="column-row row-axes">
        {[undefined, ...shaped].map((_, at) => (
          <span key={at} />
        ))}
        {width > 0 && axes.map((axis, at) => <AxisLabels key={at} axis={axis} />)}
      </div>
      <p className="figure-note">
        <span className="only-on-screen">
          {labels.length > VISIBLE_ROWS && `All ${countOf(labels.length, "column")} scroll. `}Click a column
          to enlarge it.{" "}
        </span>
        {labels.length > loaded.length && (
          <span className="only-saved" data-export="text">
            {`Columns ${start + 1} to ${start + loaded.length} of ${labels.length}. `}
          </span>
        )}
        <span data-export="text">{notes.filter(Boolean).join(" ")}</span>
      </p>
    </figure>
  );
}

export default memo(ColumnRows);
