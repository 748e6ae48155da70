import type { ReactElement } from "react";
import type { FoldRule, ScoreName, ValidationCell } from "../../engine/notebook/schema";
import { VALIDATION_DEFAULTS } from "../../engine/notebook/validation-defaults";
import type { Field } from "../../engine/table/schema";
import type { ValidationDigest } from "../../engine/validation/digest";
import { formatNumber } from "../../engine/wording";
import { Select } from "../common/Select";
import { editCell } from "../store/notebook";
import { SCORE_LABELS } from "./score-scale";

interface Props {
  cell: ValidationCell;
  /** Of the loaded table. */
  fields: readonly Field[];
  digest?: ValidationDigest;
}

type Option = { value: string; label: string };

function Choice(props: {
  label: string;
  value: string;
  options: Option[];
  onChange(value: string): void;
}): ReactElement {
  const { label, ...select } = props;
  return (
    <label>
      <span>{label}</span>
      <Select {...select} />
    </label>
  );
}

const counts = (values: number[]): Option[] =>
  values.map((value) => ({ value: String(value), label: formatNumber(value) }));

const METHODS: Option[] = [
  { value: "random", label: "At random" },
  { value: "time", label: "By time" },
  { value: "group", label: "By group" },
];

/** The columns that folds can go by, the likeliest first. */
function columnsFor(method: FoldRule["method"], fields: readonly Field[]): string[] {
  const types = method === "time" ? ["date", "number"] : ["text", "number", "date", "boolean"];
  const rank = ({ role, type }: Field): number =>
    2 * Number(role !== (method === "time" ? "time" : "id")) + Number(type !== types[0]);
  return fields
    .filter(({ type, role }) => types.includes(type) && role !== "target")
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ name }) => name);
}

export function Settings({ cell, fields, digest }: Props): ReactElement {
  const rule = cell.foldsBy ?? digest?.rule;
  const predicted = cell.predicts ?? (digest && (digest.hasClasses ? "classes" : "numbers"));
  const setMethod = (method: FoldRule["method"]): void =>
    editCell(cell, {
      foldsBy: method === "random" ? { method } : { method, column: columnsFor(method, fields)[0] },
    });
  return (
    <>
      {fields.some(({ role, type }) => role === "target" && type === "number") && (
        <Choice
          label="Predict"
          value={predicted ?? ""}
          options={[
            { value: "numbers", label: "Numbers" },
            { value: "classes", label: "Classes" },
          ]}
          onChange={(predicts) => editCell(cell, { predicts: predicts as ValidationCell["predicts"] })}
        />
      )}
      {digest && (
        <Choice
          label="Score"
          value={digest.score}
          options={digest.offeredScores.map((value) => ({ value, label: SCORE_LABELS[value] }))}
          onChange={(score) => editCell(cell, { score: score as ScoreName })}
        />
      )}
      <Choice
        label="Folds"
        value={String(cell.folds ?? VALIDATION_DEFAULTS.folds)}
        options={counts([3, 5, 10])}
        onChange={(folds) => editCell(cell, { folds: Number(folds) })}
      />
      <Choice
        label="Chosen"
        value={rule?.method ?? ""}
        options={METHODS}
        onChange={(method) => setMethod(method as FoldRule["method"])}
      />
      {rule && rule.method !== "random" && (
        <Choice
          label={rule.method === "time" ? "Time" : "Group"}
          value={rule.column ?? ""}
          options={columnsFor(rule.method, fields).map((name) => ({ value: name, label: name }))}
          onChange={(column) => editCell(cell, { foldsBy: { method: rule.method, column } })}
        />
      )}
      {(cell.rows !== undefined || digest?.rowCount === VALIDATION_DEFAULTS.rows) && (
        <Choice
          label="Rows, at most"
          value={String(cell.rows ?? VALIDATION_DEFAULTS.rows)}
          options={counts([1000, VALIDATION_DEFAULTS.rows, 10_000, 20_000])}
          onChange={(rows) => editCell(cell, { rows: Number(rows) })}
        />
      )}
    </>
  );
}
