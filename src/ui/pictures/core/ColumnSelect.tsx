import type { ReactElement } from "react";
import type { RawParams } from "../../../engine/problems";
import type { ColumnChoice } from "../../../engine/stages/core/column-choice";
import { shortLabels } from "../../../engine/wording";
import { Select } from "../../common/Select";

interface Props {
  choice: ColumnChoice;
  onChoose(choices: RawParams): void;
}

/** Picks the column that a picture shows, where the stage has more than one. */
export function ColumnSelect({ choice: { names, at }, onChoose }: Props): ReactElement | null {
  if (names.length < 2) return null;
  const distinct = [...new Set(names)];
  const options = shortLabels(distinct, 22).map((label, place) => ({ value: distinct[place], label }));
  return (
    <Select
      label="Column shown"
      isWide
      value={names[at]}
      options={options}
      onChange={(column) => onChoose({ column })}
    />
  );
}
