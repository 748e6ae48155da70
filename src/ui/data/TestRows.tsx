import type { ReactElement, ReactNode } from "react";
import type { CellReport } from "../../cells/reports";
import type { DataCell, SplitSettings } from "../../engine/notebook/schema";
import type { Field } from "../../engine/table/schema";
import { countOf } from "../../engine/wording";
import { ActionMenu } from "../common/ActionMenu";
import { Icon } from "../common/Icon";
import { Select } from "../common/Select";
import { DraftInput, NumberInput, parseNumber, Unreadable } from "../form/inputs";
import { editCell } from "../store/notebook";
import { chooseSecondTable } from "./data-actions";

type Method = NonNullable<SplitSettings["method"]>;

interface Way {
  label: string;
  detail: string;
  types: Field["type"][];
  /** The column to start with is the first that passes the earliest of these. */
  prefers: ((field: Field) => boolean)[];
}

const WAYS: Record<Method, Way> = {
  time: {
    label: "By time",
    detail: "The latest rows, or those from a date on",
    types: ["date", "number"],
    prefers: [
      ({ role, type }) => role === "time" && type === "date",
      ({ role }) => role === "time",
      ({ type }) => type === "date",
    ],
  },
  group: {
    label: "By group",
    detail: "Whole groups, such as all rows of a patient",
    types: ["text", "number", "boolean", "date"],
    prefers: [({ role, type }) => role === "feature" && type === "text", ({ role }) => role === "id"],
  },
  stratified: {
    label: "Stratified",
    detail: "At random, with the same share of each class",
    types: ["text", "number", "boolean"],
    prefers: [({ role }) => role === "target", ({ role, type }) => role === "feature" && type !== "number"],
  },
};

function pickSecondTable(cell: DataCell): void {
  const picker = Object.assign(document.createElement("input"), { type: "file" });
  picker.addEventListener("change", () => picker.files?.[0] && void chooseSecondTable(cell, picker.files[0]));
  picker.click();
}

function parseDay(text: string): string | Unreadable {
  const day = text.trim();
  const moment = /^\d{4}-\d\d-\d\d$/.test(day) ? Date.parse(day) : NaN;
  const exists = !Number.isNaN(moment) && new Date(moment).toISOString().startsWith(day);
  return exists ? day : new Unreadable("a date, such as 2024-10-01");
}

function SplitFields({
  cell,
  test,
  fields,
}: {
  cell: DataCell;
  test: SplitSettings;
  fields: readonly Field[];
}): ReactElement {
  const { method, column = "", from, fraction, seed } = test;
  const change = (settings: Partial<SplitSettings>, merge?: string): void =>
    editCell(cell, { test: { ...test, ...settings } }, { merge });
  const hasDates = fields.find(({ name }) => name === column)?.type !== "number";
  return (
    <>
      {method && (
        <Select
          label="Column that chooses the test rows"
          value={column}
          options={fields
            .filter(({ type }) => WAYS[method].types.includes(type))
            .map(({ name }) => ({ value: name, label: name }))}
          onChange={(name) => change({ column: name, from: undefined })}
        />
      )}
      {(method !== "time" || from === undefined) && (
        <label className="row">
          {method === "time" && "The last"}
          <input
            type="range"
            aria-label="Share of test rows"
            min={0.05}
            max={0.95}
            step={0.05}
            value={fraction}
            onChange={({ target }) => change({ fraction: target.valueAsNumber }, "fraction")}
          />
          {Math.round(fraction * 100)}%
        </label>
      )}
      {method === "time" ? (
        <label className="row">
          {from === undefined ? "or from" : "From"}
          <DraftInput<string | number>
            className="test-start"
            placeholder={hasDates ? "yyyy-mm-dd" : undefined}
            text={String(from ?? "")}
            parse={hasDates ? parseDay : parseNumber}
            onChange={(start) => change({ from: start })}
          />
        </label>
      ) : (
        <label className="row">
          Seed
          <NumberInput
            value={seed}
            onChange={(typed) => Number.isSafeInteger(typed) && change({ seed: typed as number })}
          />
        </label>
      )}
    </>
  );
}

export function TestRows({
  cell,
  report,
  children,
}: {
  cell: DataCell;
  report: CellReport;
  children?: ReactNode;
}): ReactElement {
  const { test } = cell;
  const split = test?.kind === "split" ? test : undefined;
  // The last column marks the test rows.
  const fields = report.output?.fields.slice(0, test ? -1 : undefined) ?? [];
  const random = { kind: "split", fraction: split?.fraction ?? 0.25, seed: split?.seed ?? 1 } as const;
  const byColumn = (Object.keys(WAYS) as Method[]).flatMap((method) => {
    const { label, detail, types, prefers } = WAYS[method];
    const suitable = fields.filter(({ type }) => types.includes(type));
    const column = (prefers.map((passes) => suitable.find(passes)).find(Boolean) ?? suitable[0])?.name;
    return column === undefined
      ? []
      : { label, detail, run: () => editCell(cell, { test: { ...random, method, column } }) };
  });
  const choices = [
    {
      label: "Split at random",
      detail: "The same rows every time, for one seed",
      run: () => editCell(cell, { test: random }),
    },
    ...byColumn,
    {
      label: "Use a second table…",
      detail: "Transformed with the values fitted on this one",
      run: () => pickSecondTable(cell),
    },
    { label: "None", detail: "Fit on every row", run: () => editCell(cell, { test: undefined }) },
  ];
  const { testRows = 0, testSummary = "" } = report.data ?? {};
  const chosen =
    test?.kind === "table" ? test.source.name : split?.method ? WAYS[split.method].label : "Split at random";
  return (
    <div className="what-if-row" role="group" aria-label="Test rows">
      <strong>Test rows</strong>
      <ActionMenu label="Choose test rows" groups={[{ actions: choices }]}>
        <span className="truncate">{test ? chosen : "None"}</span>
        <Icon name="down" />
      </ActionMenu>
      {split && <SplitFields cell={cell} test={split} fields={fields} />}
      <span className="muted">
        {test && report.output
          ? `${testSummary} Stages fit on ${countOf(report.output.rowCount - testRows, "row")}, and only transform ${countOf(testRows, "other")}.`
          : "Stages transform test rows, but do not learn from them."}
      </span>
      {children}
    </div>
  );
}
