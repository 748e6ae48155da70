import type { ReactElement } from "react";
import { type StageCell, stageCellsOf } from "../../engine/notebook/schema";
import type { ParamDescription } from "../../engine/stages/core/params";
import type { StageDescription } from "../../engine/stages/descriptions";
import type { ColumnType } from "../../engine/table/column";
import type { Field } from "../../engine/table/schema";
import { Disclosure } from "../common/Disclosure";
import { lazy, Suspense } from "../common/lazy";
import { chooseColumns, setParams } from "../store/cell-actions";
import { useNotebook } from "../store/notebook";
import { useReport, useResults } from "../store/results";
import { ColumnChips } from "./ColumnChips";
import { asList, FormContext, type FormChoices, isShown, ParamField } from "./ParamField";

const OtherTableField = lazy(() => import("./OtherTableField"));

interface Props {
  cell: StageCell;
  stage: StageDescription;
  fields: readonly Field[];
}

function acceptedBy(param: ParamDescription | undefined): ColumnType[] {
  return param && "accepts" in param.control ? param.control.accepts : [];
}

function useUndoableStages(cell: StageCell): FormChoices["undoable"] {
  const stages = useResults((state) => state.stages);
  const cells = stageCellsOf(useNotebook((state) => state.notebook));
  return cells
    .slice(
      0,
      cells.findIndex((other) => other.id === cell.id),
    )
    .map((other, at) => ({ value: other.id, label: `${at + 1}. ${other.stage}`, stage: other.stage }))
    .filter((option) => stages.some((stage) => stage.id === option.stage && stage.undoable));
}

export function StageForm({ cell, stage, fields }: Props): ReactElement {
  const values = cell.params ?? {};
  const { report } = useReport(cell.id);
  const undoable = useUndoableStages(cell);
  const [single, multiple] = ["inputCol", "inputCols"].map((name) =>
    stage.params.find((param) => param.name === name),
  );
  const inputCols = (values.inputCol === undefined ? asList(values.inputCols) : [values.inputCol]).map(
    String,
  );

  // Until a per-column list is given, the one-column parameter holds for every column.
  const sharedParams = ({ control }: ParamDescription): ParamDescription[] =>
    stage.params.filter((other) => control.kind === "perColumn" && other.name === control.single);
  const sharedValues = (param: ParamDescription): unknown[] | undefined =>
    sharedParams(param).map((shared) => inputCols.map(() => values[shared.name] ?? shared.default))[0];

  // Spark's inputCol and inputCols are one question to the user: which columns?
  const fieldFor = (param: ParamDescription): ReactElement =>
    param === multiple ? (
      <div key={param.name} className="field">
        <span className="field-label" title={param.help}>
          <span>{param.label}</span>{" "}
          <code className="field-name">{values.inputCol === undefined ? "inputCols" : "inputCol"}</code>
        </span>
        <ColumnChips
          cellId={cell.id}
          converts
          isForCategories={stage.fedBy === "StringIndexer"}
          label={param.label}
          fields={fields}
          accepts={[...acceptedBy(single), ...acceptedBy(multiple)]}
          alone={acceptedBy(single).filter((type) => !acceptedBy(multiple).includes(type))}
          chosen={inputCols}
          onChange={(names) => chooseColumns(cell, names)}
        />
      </div>
    ) : (
      <ParamField
        key={param.name}
        param={param}
        value={values[param.name] ?? sharedValues(param)}
        onChange={(value) =>
          setParams(cell, {
            ...Object.fromEntries(sharedParams(param).map(({ name }) => [name, undefined])),
            [param.name]: value,
          })
        }
      />
    );

  const paramValue = (name: string): unknown =>
    values[name] ?? stage.params.find((param) => param.name === name)?.default;
  const shown = stage.params.filter(
    (param) =>
      !(multiple && param === single) &&
      !(param.name === "suffix" && values.outputCols) &&
      !(
        values.replace &&
        (param.optional || param.default !== undefined) &&
        ["outputCol", "outputCols", "suffix"].includes(param.name)
      ) &&
      isShown(param, stage.params, values),
  );
  // Names that were typed one by one stay in view, in place of the ending that they override.
  const advanced = shown.filter(
    (param) => param.advanced && !(param.name === "outputCols" && values.outputCols && inputCols.length <= 3),
  );
  return (
    <FormContext
      value={{
        cellId: cell.id,
        paramValue,
        fields,
        otherFields: report?.other?.fields,
        inputCols,
        undoable,
        outputs: report?.stage?.added ?? [],
      }}
    >
      {stage.readsOtherTable && (
        <Suspense>
          <OtherTableField cell={cell} shape={report?.other} />
        </Suspense>
      )}
      {shown.filter((param) => !advanced.includes(param)).map(fieldFor)}
      {advanced.length > 0 && <Disclosure summary="More settings">{advanced.map(fieldFor)}</Disclosure>}
    </FormContext>
  );
}
