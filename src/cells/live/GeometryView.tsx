import { memo, type ReactElement, useEffect, useState } from "react";
import { NORMS } from "../../engine/notebook/live-pictures";
import type { LiveCell } from "../../engine/notebook/schema";
import type { GeometryDigest, GeometryStop } from "../../engine/summaries/live/geometry";
import { FAINT_INK, INK } from "../../ui/charts/style";
import { Select } from "../../ui/common/Select";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { ColourKey, Dots } from "./Dots";
import { stopAt } from "./glide";
import { LiveFrame, Side, Switch } from "./LiveFrame";
import { prefersReducedMotion, STILL_MS } from "./motion";
import { type Canvas, canvasOf, Plane, pointList } from "./Plane";

const GLIDE_MS = 2200;

const NORM_OPTIONS = Object.entries(NORMS).map(([value, { p, shape }]) => ({
  value,
  label: `p = ${p === Infinity ? "∞" : p}: ${shape}`,
}));

function UnitShape({ canvas, shape }: { canvas: Canvas; shape: GeometryStop["shape"] }): ReactElement {
  const [x, y] = canvas.toPixels([0, 0]);
  const r = Math.min(1e4, canvas.toPixels([1, 0])[0] - x);
  if (shape === "circle") return <circle cx={x} cy={y} r={r} />;
  if (shape === "square") return <rect x={x - r} y={y - r} width={2 * r} height={2 * r} />;
  return <path d={`M${x - r} ${y}l${r} ${-r}l${r} ${r}l${-r} ${r}z`} />;
}

const Cloud = memo(
  ({ digest, stop, width }: { digest: GeometryDigest; stop: GeometryStop; width: number }) => {
    const { frame, axisLabels, points, box, shape, caption, name } = stop;
    const canvas = canvasOf(frame, width);
    const [x, y] = canvas.toPixels([0, 0]);
    return (
      <>
        <Plane
          canvas={canvas}
          axisLabels={axisLabels}
          description={`${name} rows: ${axisLabels[1]} against ${axisLabels[0]}, on axes with equal units.`}
        >
          <path
            d={`M0 ${y}H${canvas.width}M${x} 0V${canvas.height}`}
            stroke={FAINT_INK}
            strokeOpacity={0.6}
          />
          <g fill="none" stroke={INK} strokeWidth={1.5}>
            {shape && <UnitShape canvas={canvas} shape={shape} />}
          </g>
          <Dots canvas={canvas} points={points} shades={digest.shades} colouring={digest.colouring} />
          {box && (
            <polygon
              points={pointList(canvas, [box[0], [box[1][0], box[0][1]], box[1], [box[0][0], box[1][1]]])}
              fill="none"
              stroke={INK}
              strokeWidth={1.5}
            />
          )}
        </Plane>
        <p className="live-caption" data-export="text">
          {caption}
        </p>
      </>
    );
  },
);

interface Journey {
  from: number;
  to: number;
}

/** The position among the stops during a journey. With reduced motion it is always a stop. */
function usePosition(): [position: number, journey: Journey | undefined, travel: (journey: Journey) => void] {
  // It opens at the end, which is also what a report shows.
  const [position, setPosition] = useState(Infinity);
  const [journey, setJourney] = useState<Journey>();
  useEffect(() => {
    if (!journey) return undefined;
    const { from, to } = journey;
    const [began, isStill] = [performance.now(), prefersReducedMotion()];
    let request = requestAnimationFrame(function advance() {
      const elapsed = performance.now() - began;
      const covered = isStill ? Math.floor(elapsed / STILL_MS) : elapsed / GLIDE_MS;
      const hasArrived = covered >= Math.abs(to - from);
      setPosition(hasArrived ? to : from + Math.sign(to - from) * covered);
      if (hasArrived) setJourney(undefined);
      else request = requestAnimationFrame(advance);
    });
    return () => cancelAnimationFrame(request);
  }, [journey]);
  return [position, journey, setJourney];
}

function NormControls({ cell }: { cell: LiveCell }): ReactElement {
  return (
    <>
      <Select
        label="Norm"
        value={cell.norm ?? "L2"}
        options={NORM_OPTIONS}
        onChange={(norm) => editCell(cell, { norm: norm as LiveCell["norm"] })}
      />
      <Switch
        label="Standardize first"
        isOn={cell.standardize ?? true}
        onChange={(standardize) => editCell(cell, { standardize })}
      />
    </>
  );
}

export default function GeometryView({ cell }: { cell: LiveCell }): ReactElement {
  const answer = useAnswer(cell.id, cell, (engine) => engine.geometry(cell));
  const digest = answer.value;
  const [wanted, journey, travel] = usePosition();
  // Another scaler has other stops, so it is shown at its end.
  const [travelled, setTravelled] = useState<string>();
  const last = (digest?.stops.length ?? 1) - 1;
  const position = travelled === digest?.scaler ? Math.min(wanted, last) : last;
  const go = (from: number, to: number): void => {
    setTravelled(digest?.scaler);
    travel({ from, to });
  };
  const stop = digest && stopAt(digest.stops, position);
  return (
    <LiveFrame
      cell={cell}
      answer={answer}
      controls={
        <>
          <button
            className="button button-primary live-play"
            onClick={() => (journey ? go(position, position) : go(position === last ? 0 : position, last))}
          >
            {journey ? "Pause" : "Play"}
          </button>
          {digest?.stops.map(({ name }, at) => (
            <button
              key={at}
              className="button"
              aria-pressed={at === Math.ceil(position)}
              onClick={() => go(prefersReducedMotion() || Math.abs(at - position) > 1 ? at : position, at)}
            >
              {name}
            </button>
          ))}
          {cell.scaler === "Normalizer" && <NormControls cell={cell} />}
        </>
      }
    >
      {digest && stop && (
        <>
          <ColourKey colouring={digest.colouring} />
          <div className="figures">
            <Side title="Raw">
              {(width) => <Cloud digest={digest} stop={digest.stops[0]} width={width} />}
            </Side>
            <Side title={position === last ? digest.scaler : `${digest.scaler}: ${stop.name.toLowerCase()}`}>
              {(width) => <Cloud digest={digest} stop={stop} width={width} />}
            </Side>
          </div>
        </>
      )}
    </LiveFrame>
  );
}
