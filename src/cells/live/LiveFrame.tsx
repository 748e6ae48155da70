import type { ReactElement, ReactNode } from "react";
import { COLUMN_SCALERS, LIVE_SCALERS } from "../../engine/notebook/live-pictures";
import type { LiveCell } from "../../engine/notebook/schema";
import type { LiveChoices } from "../../engine/summaries/live/choices";
import { NoticeLine } from "../../ui/cells/Notices";
import { ChartFrame } from "../../ui/charts/ChartFrame";
import { Select } from "../../ui/common/Select";
import { useWidth } from "../../ui/common/useWidth";
import { editCell } from "../../ui/store/notebook";
import { type Answer, useAnswer } from "../../ui/worker/useAnswer";
import { live } from "./live";
import "./live.css";

/** Settings that were chosen for other numbers. */
const OWN_RATES = { rawRate: undefined, scaledRate: undefined };

function optionsOf(names: readonly string[]): { value: string; label: string }[] {
  return names.map((name) => ({ value: name, label: name }));
}

function Choices({ cell, choices }: { cell: LiveCell; choices: LiveChoices }): ReactElement {
  const { columns, target, columnNames, targetNames } = choices;
  const chooseColumn = (axis: number, name: string): void => {
    const chosen = columns.includes(name) ? columns.toReversed() : columns.with(axis, name);
    editCell(cell, { columns: chosen, target, point: undefined, ...OWN_RATES });
  };
  return (
    <>
      {["Horizontal column", "Vertical column"].map((label, axis) => (
        <Select
          key={label}
          label={label}
          value={columns[axis]}
          options={optionsOf(columnNames)}
          onChange={(name) => chooseColumn(axis, name)}
        />
      ))}
      <label className="live-field">
        {cell.picture === "geometry" ? "Colour" : "Target"}
        <Select
          value={target}
          options={[{ value: "", label: "(none)" }, ...optionsOf(targetNames)]}
          onChange={(name) => editCell(cell, { columns, target: name })}
        />
      </label>
      <Select
        label="Scaler"
        value={cell.scaler ?? "StandardScaler"}
        options={optionsOf(cell.picture === "geometry" ? LIVE_SCALERS : COLUMN_SCALERS)}
        onChange={(scaler) => editCell(cell, { scaler: scaler as LiveCell["scaler"], scaledRate: undefined })}
      />
    </>
  );
}

interface Props {
  cell: LiveCell;
  answer: Answer<{ notes: string[] }>;
  /** The picture's own controls and key, under the choice of columns. */
  controls?: ReactNode;
  children: ReactNode;
}

/** What the three pictures share: the choice of columns, target and scaler, errors, and notes. */
export function LiveFrame({ cell, answer, controls, children }: Props): ReactElement {
  const { id, columns, target } = cell;
  const choices = useAnswer(id, [columns, target], (engine) => engine.liveChoices(id, cell));
  const problem = choices.problem ?? answer.problem;
  return (
    // It fades for a new table or new columns, but not while a point is dragged or a descent plays.
    <div className="fades" aria-busy={choices.isPending}>
      <div className="cell-body live" aria-busy={answer.isPending}>
        <ChartFrame
          name={live.name(cell)}
          controls={choices.value && <Choices cell={cell} choices={choices.value} />}
          below={answer.value && controls && <div className="chart-controls live-controls">{controls}</div>}
        >
          {problem && <NoticeLine cellId={id} level="error" problem={problem} />}
          {!problem && !answer.value && <div className="picture" data-empty="true" />}
          {answer.value && (
            <>
              {children}
              <p className="figure-note" data-export="text">
                {[choices.value?.note, ...answer.value.notes].filter(Boolean).join(" ")}
              </p>
            </>
          )}
        </ChartFrame>
      </div>
    </div>
  );
}

/** One of the two sides. Its content is drawn once its width is known. */
export function Side({
  title,
  children,
}: {
  title: ReactNode;
  children(width: number): ReactNode;
}): ReactElement {
  const [measured, width] = useWidth();
  return (
    <figure ref={measured} className="figure live-side">
      <figcaption className="figure-title truncate" data-export="text">
        {title}
      </figcaption>
      {width > 0 && children(width)}
    </figure>
  );
}

export function Switch(props: { label: string; isOn: boolean; onChange(isOn: boolean): void }): ReactElement {
  return (
    <label className="switch">
      <input
        type="checkbox"
        role="switch"
        checked={props.isOn}
        onChange={(event) => props.onChange(event.target.checked)}
      />
      {props.label}
    </label>
  );
}
