import { type ReactElement, useEffect, useState } from "react";
import type { LiveCell } from "../../engine/notebook/schema";
import type { DescentDigest, DescentSide } from "../../engine/summaries/live/descent";
import type { Pair } from "../../engine/summaries/live/plane";
import { countOf, formatNumber, listOf, shortLabels } from "../../engine/wording";
import { ACCENT, INK, PAPER, seriesColour } from "../../ui/charts/style";
import { DraftInput, parseNumber, Unreadable } from "../../ui/form/inputs";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { LiveFrame, Side, Switch } from "./LiveFrame";
import { prefersReducedMotion, STILL_MS } from "./motion";
import { type Canvas, canvasOf, Plane, pointList } from "./Plane";

const PATH = seriesColour(2);
/** Play shows this many steps one by one, and then goes faster and faster. */
const SLOW_STEPS = 16;
/** Steps get a dot each while they are early, and long enough to be told apart. */
const DOTTED = { steps: 150, pixels: 5 };
/** Past this, rounding makes the last digits of a count uncertain. */
const LARGEST_EXACT_COUNT = 1e10;

function describeSteps(steps: number | undefined): string {
  if (steps === undefined) return "diverges";
  if (steps === Infinity) return "too many steps to count";
  return steps > LARGEST_EXACT_COUNT
    ? `about ${formatNumber(Number(steps.toPrecision(3)), 3)} steps`
    : countOf(steps, "step");
}

function describeSide({ steps, step }: DescentSide, isAtEnd: boolean): string {
  if (isAtEnd || steps === undefined || step === steps) return describeSteps(steps);
  return `step ${formatNumber(step)}…`;
}

/** The step that Play shows next, and after how many milliseconds. */
function nextInPlay(step: number): [step: number, delay: number] {
  if (prefersReducedMotion()) return [Math.max(1, 10 * step), STILL_MS];
  return step < SLOW_STEPS ? [step + 1, 280] : [Math.ceil(step * (step < 1e4 ? 1.05 : 1.3)), 50];
}

function parseRate(text: string): number | Unreadable {
  const rate = parseNumber(text);
  return typeof rate === "number" && rate > 0 && rate < Infinity ? rate : new Unreadable("a number above 0");
}

interface RateProps {
  label: string;
  side: DescentSide;
  onChange(rate: number | undefined): void;
}

/** The slider runs from a thousandth of the rate that diverges to a little past it, finely near the top. */
function RateControl({ label, side: { rate, divergingRate }, onChange }: RateProps): ReactElement {
  const [most, power] = [1.3 * divergingRate, 2];
  return (
    <div className="chart-controls live-rate">
      <span aria-hidden="true">Learning rate</span>
      <input
        type="range"
        aria-label={`${label}, slider`}
        aria-valuetext={formatNumber(rate)}
        min={1}
        max={40}
        value={Math.round(40 * (rate / most) ** (1 / power))}
        onChange={({ target }) =>
          onChange(Number((most * (target.valueAsNumber / 40) ** power).toPrecision(3)))
        }
      />
      <DraftInput
        label={label}
        text={rate < 1e-6 ? rate.toExponential() : String(rate)}
        parse={parseRate}
        onChange={onChange}
      />
    </div>
  );
}

function Label({
  canvas,
  at,
  text,
  isAbove,
}: {
  canvas: Canvas;
  at: Pair;
  text: string;
  isAbove: boolean;
}): ReactElement {
  const [x, y] = canvas.toPixels(at);
  const half = 3.4 * text.length;
  return (
    <text
      x={Math.max(half + 2, Math.min(canvas.width - half - 2, x))}
      y={y + (isAbove ? -11 : 20)}
      textAnchor="middle"
      fill={INK}
      stroke={PAPER}
      strokeWidth={3}
      strokeOpacity={0.8}
      strokeLinejoin="round"
      paintOrder="stroke"
    >
      {text}
    </text>
  );
}

function Landscape({
  side,
  names,
  width,
}: {
  side: DescentSide;
  names: Pair<string>;
  width: number;
}): ReactElement {
  const { frame, stretch, contours, best, path, whenOtherArrived } = side;
  const canvas = canvasOf(frame, width);
  const dot = (at: Pair, r: number): { cx: number; cy: number; r: number } => {
    const [cx, cy] = canvas.toPixels(at);
    return { cx, cy, r };
  };
  const axisLabels = shortLabels(names, 20).map(
    (name, axis) =>
      `Weight of ${name}${stretch[axis] > 1 ? `, stretched ${formatNumber(stretch[axis])}×` : ""}`,
  ) as Pair<string>;
  const pixelsBetween = (first: Pair, second: Pair): number => {
    const [from, to] = [canvas.toPixels(first), canvas.toPixels(second)];
    return Math.hypot(to[0] - from[0], to[1] - from[1]);
  };
  const dotted = path
    .slice(1, DOTTED.steps)
    .filter((weights, before) => pixelsBetween(path[before], weights) > DOTTED.pixels);
  // Near the minimum, the two labels would overlap.
  const behind = whenOtherArrived && pixelsBetween(whenOtherArrived.weights, best) > 50 && whenOtherArrived;
  const startsBelow = best[1] > 0;
  return (
    <Plane
      canvas={canvas}
      axisLabels={axisLabels}
      description={`Loss contours over the weights of ${listOf(names)}, with the path of gradient descent: ${describeSteps(side.steps)}.`}
    >
      <g fill={ACCENT} fillOpacity={0.05} stroke={ACCENT} strokeOpacity={0.45}>
        {contours.map((contour, at) => (
          <polygon key={at} points={pointList(canvas, contour)} />
        ))}
      </g>
      <polyline
        points={pointList(canvas, path)}
        fill="none"
        stroke={PATH}
        strokeWidth={1.8}
        strokeLinejoin="round"
      />
      <g fill={PATH}>
        {dotted.map((weights, at) => (
          <circle key={at} {...dot(weights, 2.4)} />
        ))}
      </g>
      <circle {...dot(path[0], 4.5)} fill={PAPER} stroke={PATH} strokeWidth={2} />
      <circle {...dot(path.at(-1)!, 6.5)} fill={PATH} stroke={PAPER} strokeWidth={1.5} />
      <circle {...dot(best, 3.2)} fill={INK} />
      {behind && <circle {...dot(behind.weights, 5)} fill="none" stroke={INK} strokeWidth={1.6} />}
      {behind && (
        <Label
          canvas={canvas}
          at={behind.weights}
          text={`step ${formatNumber(behind.step)}`}
          isAbove={startsBelow}
        />
      )}
      <Label canvas={canvas} at={path[0]} text="start" isAbove={!startsBelow} />
      <Label canvas={canvas} at={best} text="minimum" isAbove={startsBelow} />
    </Plane>
  );
}

function describeLoss(
  { rate, divergingRate, loss, step }: DescentSide,
  { lowestLoss }: DescentDigest,
): string {
  const rounded = (value: number): string => formatNumber(Number(value.toPrecision(4)));
  const now = `Step ${formatNumber(step)}: loss ${loss < 1e100 ? rounded(loss) : "above 1e100"} (minimum ${rounded(lowestLoss)}).`;
  return `${now} The rate is ${formatNumber(rate)}; descent diverges above about ${formatNumber(divergingRate, 3)}.`;
}

export default function DescentView({ cell }: { cell: LiveCell }): ReactElement {
  const { id, sameRate = false } = cell;
  // It opens at the end, which is also what a report shows.
  const [wanted, setWanted] = useState(Infinity);
  const [wantsPlay, setWantsPlay] = useState(false);
  const answer = useAnswer(id, [cell, String(wanted)], (engine) => engine.descent(cell, wanted));
  const digest = answer.value;
  const lastStep = digest?.lastStep ?? 0;
  const [step, isAtEnd] = [Math.min(wanted, lastStep), wanted >= lastStep];
  const isPlaying = wantsPlay && !isAtEnd;

  useEffect(() => {
    if (!isPlaying) return undefined;
    const [next, delay] = nextInPlay(step);
    const timer = setTimeout(() => setWanted(next < lastStep ? next : Infinity), delay);
    return () => clearTimeout(timer);
  }, [isPlaying, step, lastStep]);

  const show = (next: number, plays = false): void => {
    setWanted(next < lastStep ? next : Infinity);
    setWantsPlay(plays);
  };
  const setRate = (side: number, rate: number | undefined): void =>
    editCell(cell, side === 0 && !sameRate ? { rawRate: rate } : { scaledRate: rate }, {
      merge: `${id} rate`,
    });
  const titles = digest?.sides.map(
    (side, at) => `${at === 0 ? "Raw" : digest.scaler}: ${describeSide(side, isAtEnd)}`,
  );
  return (
    <LiveFrame
      cell={cell}
      answer={answer}
      controls={
        <>
          <button
            className="button button-primary live-play"
            onClick={() => show(isAtEnd ? 0 : step, !isPlaying)}
          >
            {isPlaying ? "Pause" : "Play"}
          </button>
          <button className="button" onClick={() => show(isAtEnd ? 1 : step + 1)}>
            Step
          </button>
          <button className="button" onClick={() => show(0)}>
            To the start
          </button>
          <button className="button" onClick={() => show(Infinity)}>
            To the end
          </button>
          <Switch
            label="Same learning rate"
            isOn={sameRate}
            onChange={(isOn) => editCell(cell, { sameRate: isOn || undefined })}
          />
          {(cell.rawRate ?? cell.scaledRate) !== undefined && (
            <button
              className="link live-hint"
              onClick={() => editCell(cell, { rawRate: undefined, scaledRate: undefined })}
            >
              Reset the rates
            </button>
          )}
        </>
      }
    >
      {digest && titles && (
        <>
          <div className="figures">
            {digest.sides.map((side, at) => (
              <Side key={at} title={titles[at]}>
                {(width) => (
                  <>
                    <Landscape side={side} names={digest.names} width={width} />
                    <RateControl
                      label={`${at === 0 ? "Raw" : "Scaled"} learning rate`}
                      side={side}
                      onChange={(rate) => setRate(at, rate)}
                    />
                    <p className="live-caption" data-export="text">
                      {describeLoss(side, digest)}
                    </p>
                  </>
                )}
              </Side>
            ))}
          </div>
          <p className="visually-hidden" aria-live="polite">
            {isPlaying ? "" : listOf(titles)}
          </p>
        </>
      )}
    </LiveFrame>
  );
}
