import { memo, type ReactElement, useMemo } from "react";
import { MOST_NEIGHBOURS, USUAL_NEIGHBOURS } from "../../engine/notebook/live-pictures";
import type { LiveCell } from "../../engine/notebook/schema";
import type { Colouring } from "../../engine/summaries/live/colouring";
import type { Neighbourhood, NeighboursScene, Regions } from "../../engine/summaries/live/neighbours";
import type { Pair } from "../../engine/summaries/live/plane";
import { countOf, formatNumber, listOf, shorten } from "../../engine/wording";
import { INK, PAPER } from "../../ui/charts/style";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { DistanceShares } from "./DistanceShares";
import { ColourKey, colourScale, Dots } from "./Dots";
import { LiveFrame, Side, Switch } from "./LiveFrame";
import { type Canvas, canvasOf, Plane } from "./Plane";
import { PointHandle } from "./PointHandle";

/** An arrow key moves the point by this share of its reach. */
const NUDGE = 0.02;
/** Where the point's whole reach is fewer pixels than this, a drag along it would only jump from end to end. */
const FEWEST_PIXELS = 24;

const RegionShapes = memo(
  ({ canvas, regions, colouring }: { canvas: Canvas; regions: Regions; colouring: Colouring }) => {
    const { width, height, shades } = regions;
    const paths = new Map<number, string>();
    for (let start = 0, end = 1; end <= shades.length; end++) {
      if (end % width !== 0 && shades[end] === shades[start]) continue;
      const run = `M${start % width} ${Math.floor(start / width)}h${end - start}v1h${start - end}z`;
      paths.set(shades[start], (paths.get(shades[start]) ?? "") + run);
      start = end;
    }
    const colour = colourScale(colouring);
    return (
      <g
        transform={`scale(${canvas.width / width} ${canvas.height / height})`}
        opacity={colouring.kind === "amount" ? 0.34 : 0.22}
        shapeRendering="crispEdges"
      >
        {Array.from(paths, ([shade, path]) => (
          <path key={shade} d={path} fill={colour(shade)} />
        ))}
      </g>
    );
  },
);

function describeAnswer({ prediction, nearest }: Neighbourhood): string {
  if (!prediction) return `the ${countOf(nearest.length, "nearest row")}`;
  return prediction.votes === undefined
    ? `predicts ${prediction.label}, the mean of ${nearest.length}`
    : `${shorten(prediction.label, 20)}, by ${prediction.votes} of ${countOf(nearest.length, "vote")}`;
}

interface SideProps {
  scene: NeighboursScene;
  found: Pair<Neighbourhood>;
  side: 0 | 1;
  width: number;
  /** Gets a function from the point's place to its new one, both as shares of its reach. */
  onMove(move: (share: number, axis: number) => number): void;
}

function NeighboursSide({ scene, found, side, width, onMove }: SideProps): ReactElement {
  const { names, shades, colouring } = scene;
  const { frame, points, regions, shares } = scene.sides[side];
  const { place, nearest } = found[side];
  const canvas = useMemo(() => canvasOf(frame, width), [frame, width]);
  const colour = colourScale(colouring);
  const [x, y] = canvas.toPixels(place);
  const radius = nearest.at(-1)!.distance;
  const [edgeX, edgeY] = canvas.toPixels([place[0] + radius, place[1] + radius]);
  const reach = side === 0 ? scene.reach : frame;
  const moveTo = (wanted: Pair): void =>
    onMove((share, axis) => {
      const [low, high] = reach[axis];
      const pixels = Math.abs(canvas.toPixels([high, high])[axis] - canvas.toPixels([low, low])[axis]);
      return pixels < FEWEST_PIXELS ? share : (wanted[axis] - low) / (high - low);
    });
  const at = names.map((name, axis) => `${name} ${formatNumber(place[axis])}`).join(", ");
  // The two answers arrive apart, so for a moment one may be of other rows.
  const drawn = (rows: Neighbourhood["nearest"]): Neighbourhood["nearest"] =>
    rows.filter((row) => points[row.at]);
  return (
    <>
      <Plane
        canvas={canvas}
        axisLabels={side === 0 ? names : [`${names[0]}, scaled`, `${names[1]}, scaled`]}
        description={`Scatter plot of ${names[1]} against ${names[0]}. The point is at ${at}: ${describeAnswer(found[side])}.`}
        overlay={
          <PointHandle
            label={`${side === 0 ? "Raw" : "Scaled"} point at ${at}. The arrow keys move it.`}
            canvas={canvas}
            place={place}
            onMove={moveTo}
            onNudge={(steps) => onMove((share, axis) => share + NUDGE * steps[axis])}
          />
        }
      >
        {regions && <RegionShapes canvas={canvas} regions={regions} colouring={colouring} />}
        <Dots canvas={canvas} points={points} shades={shades} colouring={colouring} />
        <g stroke={INK} fill="none">
          <ellipse
            cx={x}
            cy={y}
            rx={Math.min(1e4, edgeX - x)}
            ry={Math.min(1e4, y - edgeY)}
            strokeOpacity={0.55}
          />
          {side === 1 &&
            drawn(found[0].nearest).map((row) => {
              const [cx, cy] = canvas.toPixels(points[row.at]);
              return <rect key={row.at} x={cx - 6.5} y={cy - 6.5} width={13} height={13} strokeWidth={1.3} />;
            })}
          {drawn(nearest).map((row) => {
            const [cx, cy] = canvas.toPixels(points[row.at]);
            return (
              <g key={row.at} strokeWidth={1.4}>
                <line x1={x} y1={y} x2={cx} y2={cy} />
                <circle cx={cx} cy={cy} r={4.6} fill={colour(shades[row.at])} />
              </g>
            );
          })}
        </g>
        <path
          d="M-5 -5L5 5M-5 5L5 -5"
          transform={`translate(${x} ${y})`}
          stroke={PAPER}
          strokeWidth={6}
          strokeLinecap="round"
        />
        <path
          d="M-5 -5L5 5M-5 5L5 -5"
          transform={`translate(${x} ${y})`}
          stroke={INK}
          strokeWidth={2.6}
          strokeLinecap="round"
        />
      </Plane>
      <p className="live-nearest">
        <span className="muted" data-export="text">
          Nearest rows
        </span>
        {nearest.slice(0, 5).map((row) => (
          <span
            key={row.at}
            title={[row.outcome, `distance ${formatNumber(row.distance)}`].filter(Boolean).join(", ")}
          >
            <svg width="9" height="9" aria-hidden="true" data-export="svg">
              <circle cx="4.5" cy="4.5" r="4.5" fill={colour(shades[row.at])} />
            </svg>
            <span data-export="text">{row.row}</span>
          </span>
        ))}
        {nearest.length > 5 && <span data-export="text">…</span>}
      </p>
      <DistanceShares
        names={names}
        rows={[
          { label: "between all rows", shares },
          { label: `to the ${nearest.length} nearest`, shares: found[side].shares },
        ]}
      />
    </>
  );
}

export default function NeighboursView({ cell }: { cell: LiveCell }): ReactElement {
  const { id, columns, target, scaler, k = USUAL_NEIGHBOURS, equalUnits = true, point } = cell;
  const settings = [columns, target, scaler, k];
  const answer = useAnswer(id, [...settings, equalUnits], (engine) => engine.neighboursScene(cell));
  const search = useAnswer(id, [...settings, point], (engine) => engine.neighbourhoods(cell));
  const [scene, found] = [answer.value, search.value];

  const move: SideProps["onMove"] = (change) =>
    editCell(
      cell,
      (now) => ({
        point: scene!.reach.map(([low, high], axis) => {
          const within = (share: number): number => Math.max(0, Math.min(1, share));
          const share = within(((now.point ?? found![0].place)[axis] - low) / (high - low));
          return low + (high - low) * within(change(share, axis));
        }),
      }),
      { merge: `${id} point` },
    );
  const titles = found?.map((one, side) => `${side === 0 ? "Raw" : scene?.scaler}: ${describeAnswer(one)}`);
  const shared = found?.[0].nearest.filter(({ at }) => found[1].nearest.some((row) => row.at === at)).length;
  const note = `Squares mark the nearest rows of the raw side; ${shared} of ${found?.[0].nearest.length} stay nearest after scaling.`;
  const background = scene?.sides[0].regions ? ["The background shows the prediction at each place."] : [];
  return (
    <LiveFrame
      cell={cell}
      answer={{
        problem: answer.problem,
        isPending: answer.isPending || search.isPending,
        value: scene && found && { notes: [note, ...background, ...scene.notes] },
      }}
      controls={
        <>
          <label className="live-field">
            Neighbours
            <input
              type="range"
              min={1}
              max={MOST_NEIGHBOURS}
              value={k}
              onChange={(event) => editCell(cell, { k: event.target.valueAsNumber }, { merge: `${id} k` })}
            />
            <span className="live-count" aria-hidden="true">
              {k}
            </span>
          </label>
          <Switch
            label="Equal units"
            isOn={equalUnits}
            onChange={(isOn) => editCell(cell, { equalUnits: isOn ? undefined : false })}
          />
          <span className="muted live-hint">Drag the cross, or move it with the arrow keys.</span>
        </>
      }
    >
      {scene && found && titles && (
        <>
          <ColourKey colouring={scene.colouring} />
          <div className="figures">
            {([0, 1] as const).map((side) => (
              <Side key={side} title={titles[side]}>
                {(width) => (
                  <NeighboursSide scene={scene} found={found} side={side} width={width} onMove={move} />
                )}
              </Side>
            ))}
          </div>
          <p className="visually-hidden" aria-live="polite">
            {listOf(titles)}
          </p>
        </>
      )}
    </LiveFrame>
  );
}
