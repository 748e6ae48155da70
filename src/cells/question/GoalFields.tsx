import type { ReactElement } from "react";
import { STATISTICS, USUAL_IMBALANCE, USUAL_TOLERANCE } from "../../engine/notebook/goal-terms";
import type { Cell, Goal, GoalOf } from "../../engine/notebook/schema";
import { cellName } from "../kinds";
import { type Compared, ComparisonFields } from "./ComparisonFields";
import { NumberField, SelectField } from "./fields";
import {
  CHECKS,
  comparedParam,
  comparedSetting,
  type GoalOptions,
  newGoal,
  parameterGoal,
  paramsOf,
  settingGoal,
  settingsOf,
} from "./goal-options";

interface Props<G = Goal> {
  goal: G;
  options: GoalOptions;
  onChange(goal: Goal): void;
}

function cellOptions(cells: readonly Cell[]): [string, string][] {
  return cells.map((cell) => {
    const alike = cells.filter((other) => cellName(other) === cellName(cell));
    return [
      cell.id,
      cellName(cell) + (alike.length > 1 ? ` (${alike.indexOf(cell) + 1} of ${alike.length})` : ""),
    ];
  });
}

function stageOptions({ stages }: GoalOptions): [string, string][] {
  return stages
    .map(({ id }) => id)
    .sort()
    .map((id) => [id, id]);
}

function ParameterFields({ goal, options, onChange }: Props<GoalOf<"parameter">>): ReactElement {
  const params = paramsOf(goal.stage, options);
  const uses = options.cells.filter((cell) => cell.kind === "stage" && cell.stage === goal.stage);
  return (
    <>
      <SelectField
        label="Stage"
        options={stageOptions(options)}
        value={goal.stage}
        onChange={(stage) => onChange(parameterGoal(options, stage))}
      />
      {uses.length > 1 && (
        <SelectField
          label="Which one"
          options={[["", "Any"], ...cellOptions(uses)]}
          value={goal.cell}
          onChange={(cell) => onChange({ ...goal, cell: cell || undefined })}
        />
      )}
      <SelectField
        label="Parameter"
        options={params.map(({ name, label }) => [name, `${label} (${name})`])}
        value={goal.param}
        onChange={(param) => onChange({ ...goal, ...parameterGoal(options, goal.stage, param) })}
      />
      <ComparisonFields
        compared={comparedParam(params.find(({ name }) => name === goal.param)?.control, options)}
        comparison={goal}
        onChange={(change) => onChange({ ...goal, ...change })}
      />
    </>
  );
}

function Details({ goal, options, onChange }: Props): ReactElement | null {
  const set = (change: object): void => onChange({ ...goal, ...change });
  const column = (none?: string): ReactElement => (
    <SelectField
      label="Column"
      options={[
        ...(none ? [["", none] as const] : []),
        ...options.columns.map((name) => [name, name] as const),
      ]}
      value={goal.column as string | undefined}
      onChange={(name) => set({ column: name || undefined })}
    />
  );
  const number = (label: string, key: string, min?: number): ReactElement => (
    <NumberField
      label={label}
      min={min}
      value={goal[key] as number}
      onChange={(value) => set({ [key]: value ?? goal[key] })}
    />
  );
  const tolerance = (usual: number, label = "Tolerance (±)"): ReactElement => (
    <NumberField
      label={label}
      min={0}
      placeholder={String(usual)}
      value={goal.tolerance as number | undefined}
      onChange={(value) => set({ tolerance: value })}
    />
  );
  const comparison = (compared: Compared): ReactElement => (
    <ComparisonFields compared={compared} comparison={goal as GoalOf<"rows">} onChange={set} />
  );
  switch (goal.check) {
    case "standardized":
      return (
        <>
          {column()}
          {tolerance(USUAL_TOLERANCE)}
        </>
      );
    case "range":
      return (
        <>
          {column()}
          {number("From", "min")}
          {number("To", "max")}
        </>
      );
    case "complete":
      return column("Every column");
    case "skewness":
      return (
        <>
          {column()}
          {number("Bound (±)", "below", 0)}
        </>
      );
    case "balanced":
      return (
        <>
          {column()}
          {tolerance(USUAL_IMBALANCE, "Tolerance (part of a bin)")}
        </>
      );
    case "statistic":
      return (
        <>
          {column()}
          <SelectField
            label="Statistic"
            options={Object.entries(STATISTICS)}
            value={goal.statistic}
            onChange={(statistic) => set({ statistic })}
          />
          {comparison({ type: "number" })}
          {(goal.is ?? "equal") === "equal" && tolerance(goal.statistic === "distinct" ? 0 : USUAL_TOLERANCE)}
        </>
      );
    case "rows":
      return comparison({ type: "number" });
    case "stage":
      return (
        <>
          <SelectField
            label="Stage"
            options={stageOptions(options)}
            value={goal.stage}
            onChange={(stage) => set({ stage })}
          />
          {column("Any column")}
        </>
      );
    case "parameter":
      return <ParameterFields goal={goal} options={options} onChange={onChange} />;
    case "setting":
      return (
        <>
          <SelectField
            label="Cell"
            options={cellOptions(options.cells)}
            value={goal.cell}
            onChange={(cell) => onChange(settingGoal(options, cell))}
          />
          <SelectField
            label="Setting"
            options={settingsOf(options.cells.find(({ id }) => id === goal.cell))}
            value={goal.setting}
            onChange={(setting) => onChange(settingGoal(options, goal.cell, setting))}
          />
          {comparison(comparedSetting(goal.setting, options))}
        </>
      );
  }
}

export function GoalFields(props: Props): ReactElement {
  const { goal, options, onChange } = props;
  return (
    <>
      <SelectField
        label="Goal"
        options={Object.entries(CHECKS)}
        value={goal.check}
        onChange={(check) => onChange(newGoal(check, options, goal.column as string | undefined))}
      />
      <Details key={goal.check} {...props} />
    </>
  );
}
