import { type ReactElement, useMemo } from "react";
import { MOST_NEIGHBOURS } from "../../engine/notebook/live-pictures";
import type { LiveCell } from "../../engine/notebook/schema";
import type { Neighbourhood, NeighboursScene } from "../../engine/summaries/live/neighbours";
import type { Pair } from "../../engine/summaries/live/plane";
import { countOf, formatNumber, listOf, shorten } from "../../engine/wording";
import { editCell } from "../../ui/store/notebook";
import { useAnswer } from "../../ui/worker/useAnswer";
import { DistanceShares } from "./DistanceShares";
import { ColourKey, colourScale, Dots } from "./Dots";
import { LiveFrame, Side, Switch } from "./LiveFrame";
import { Magnifier, Nearest, RegionShapes, Squares } from "./NeighbourMarks";
import { canvasOf, Plane } from "./Plane";
import { PointHandle } from "./PointHandle";

/** An arrow key moves the point by this share of its reach. */
const NUDGE = 0.02;
/** Where the point's whole reach is fewer pixels than this, a drag along it would only jump from end to end. */
const FEWEST_PIXELS = 24;

function describeAnswer({ prediction, nearest }: Neighbourhood): string {
  if (!prediction) return `the ${countOf(nearest.length, "nearest row")}`;
  return prediction.votes === undefined
    ? `predicts ${prediction.label} (mean of ${nearest.length})`
    : `predicts ${shorten(prediction.label, 20)} (${prediction.votes} of ${countOf(nearest.length, "vote")})`;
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
  const reach = side === 0 ? scene.reach : frame;
  const moveTo = (wanted: Pair): void =>
    onMove((share, axis) => {
      const [low, high] = reach[axis];
      const pixels = Math.abs(canvas.toPixels([high, high])[axis] - canvas.toPixels([low, low])[axis]);
      return pixels < FEWEST_PIXELS ? share : (wanted[axis] - low) / (high - low);
    });
  const at = names.map((name, axis) => `${name} ${formatNumber(place[axis])}`).join(", ");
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
        {side === 1 && <Squares canvas={canvas} points={points} rows={found[0].nearest} />}
        <Nearest canvas={canvas} scene={scene} points={points} found={found[side]} />
        {side === 0 && scene.hasEqualUnits && (
          <Magnifier canvas={canvas} scene={scene} points={points} found={found[side]} />
        )}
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
          { label: "from the cross", shares: found[side].shares },
        ]}
      />
    </>
  );
}

export default function NeighboursView({ cell }: { cell: LiveCell }): ReactElement {
  const { id, columns, target, scaler, equalUnits = true, point } = cell;
  const settings = [columns, target, scaler, cell.k];
  const answer = useAnswer(id, [...settings, equalUnits], (engine) => engine.neighboursScene(cell));
  const search = useAnswer(id, [...settings, point], (engine) => engine.neighbourhoods(cell));
  const [scene, found] = [answer.value, search.value];
  const k = cell.k ?? found?.[0].nearest.length ?? 1;

  const move: SideProps["onMove"] = (change) =>
    editCell(
      cell,
      (now) => ({
        columns: scene!.names,
        point: scene!.reach.map(([low, high], axis) => {
          const within = (share: number): number => Math.max(0, Math.min(1, share));
          const share = within(
            (((String(now.columns) === String(scene!.names) && now.point) || found![0].place)[axis] - low) /
              (high - low),
          );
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
