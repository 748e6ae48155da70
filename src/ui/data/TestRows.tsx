import type { ReactElement } from "react";
import type { CellReport } from "../../cells/reports";
import type { DataCell } from "../../engine/notebook/schema";
import { countOf } from "../../engine/wording";
import { ActionMenu } from "../common/ActionMenu";
import { Icon } from "../common/Icon";
import { NumberInput } from "../form/inputs";
import { editCell } from "../store/notebook";
import { downloadResult } from "../store/save";
import { chooseSecondTable } from "./data-actions";

function pickSecondTable(cell: DataCell): void {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.addEventListener("change", () => picker.files?.[0] && void chooseSecondTable(cell, picker.files[0]));
  picker.click();
}

export function TestRows({ cell, report }: { cell: DataCell; report: CellReport }): ReactElement {
  const { test } = cell;
  const choices = [
    {
      label: "Split at random",
      detail: "The same rows every time, for one seed",
      run: () => editCell(cell, { test: { kind: "split", fraction: 0.25, seed: 1 } }),
    },
    {
      label: "Use a second table…",
      detail: "Transformed with what this one taught",
      run: () => pickSecondTable(cell),
    },
    { label: "None", detail: "Fit on every row", run: () => editCell(cell, { test: undefined }) },
  ];
  const testRows = report.data?.testRows ?? 0;
  return (
    <div className="what-if-row" role="group" aria-label="Test rows">
      <strong>Test rows</strong>
      <ActionMenu label="Choose test rows" groups={[{ actions: choices }]}>
        <span className="truncate">
          {!test ? "None" : test.kind === "split" ? "Split at random" : test.source.name}
        </span>
        <Icon name="down" />
      </ActionMenu>
      {test?.kind === "split" && (
        <>
          <label className="row">
            <input
              type="range"
              aria-label="Share of test rows"
              min={0.05}
              max={0.95}
              step={0.05}
              value={test.fraction}
              onChange={({ target }) =>
                editCell(cell, { test: { ...test, fraction: target.valueAsNumber } }, { merge: "fraction" })
              }
            />
            {Math.round(test.fraction * 100)}%
          </label>
          <label className="row">
            Seed
            <NumberInput
              value={test.seed}
              onChange={(seed) =>
                Number.isSafeInteger(seed) && editCell(cell, { test: { ...test, seed: seed as number } })
              }
            />
          </label>
        </>
      )}
      <span className="muted">
        {test && report.output
          ? `Stages fit on ${countOf(report.output.rowCount - testRows, "row")}, and only transform ${countOf(testRows, "other")}.`
          : "Hold rows back to see that fitting is not transforming."}
      </span>
      {test && report.output && (
        <button className="link" onClick={() => void downloadResult("csv", {}, true)}>
          Download their result
        </button>
      )}
    </div>
  );
}
