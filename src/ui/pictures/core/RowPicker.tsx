import { type ReactElement, useId } from "react";
import type { PickedRow } from "../../../engine/stages/core/picked-row";
import { NumberInput } from "../../form/inputs";
import "./vectors.css";

interface Props {
  picked: PickedRow;
  onChoose(choices: { row: number }): void;
}

export function RowPicker({ picked: { number, previous, next }, onChoose }: Props): ReactElement {
  const id = useId();
  const choose = (row: unknown): void => void (typeof row === "number" && onChoose({ row }));
  return (
    <div className="row-picker">
      <label htmlFor={id}>Row</label>
      <NumberInput id={id} value={number} onChange={choose} />
      <button className="button" aria-disabled={!previous} onClick={() => choose(previous)}>
        Previous
      </button>
      <button className="button" aria-disabled={!next} onClick={() => choose(next)}>
        Next
      </button>
    </div>
  );
}
