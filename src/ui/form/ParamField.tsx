import { createContext, type ReactElement, use, useId } from "react";
import type { RawParams } from "../../engine/problems";
import type { Control, ParamDescription, Slider } from "../../engine/stages/core/params";
import type { Field } from "../../engine/table/schema";
import { Icon } from "../common/Icon";
import { lazy, Suspense } from "../common/lazy";
import { Select } from "../common/Select";
import { ColumnChips } from "./ColumnChips";
import { whyUnsuitable } from "./column-options";
import { DraftInput, parseJson, parseNumber, parseNumbers, showNumber } from "./inputs";

const FormulaEditor = lazy(() => import("./formula/FormulaEditor"));

const MOST_UNSUITABLE_LISTED = 200;

/** What the controls of one form choose from. */
export interface FormChoices {
  cellId: string;
  /** Another parameter of the form. */
  paramValue(name: string): unknown;
  fields: readonly Field[];
  /** The columns of the cell's other table. */
  otherFields?: readonly Field[];
  inputCols: readonly string[];
  /** The columns that the stage adds, as the names to show where none is given. */
  outputs: readonly string[];
  undoable: readonly { value: string; label: string }[];
}

export const FormContext = createContext<FormChoices>({
  cellId: "",
  paramValue: () => undefined,
  fields: [],
  inputCols: [],
  outputs: [],
  undoable: [],
});

interface Props {
  param: ParamDescription;
  value: unknown;
  onChange(value: unknown): void;
}

/** A notebook file can hold anything here. The engine says what is wrong; the form only has to survive it. */
export function asList<T>(value: unknown): T[] {
  return Array.isArray(value) ? value : [];
}

export function isShown(
  { name, shownWhen }: ParamDescription,
  siblings: readonly ParamDescription[],
  values: RawParams,
): boolean {
  if (!shownWhen) return true;
  if (shownWhen.param === name) return values[name] !== undefined;
  const value = values[shownWhen.param] ?? siblings.find((other) => other.name === shownWhen.param)?.default;
  return shownWhen.oneOf ? shownWhen.oneOf.includes(value) : value !== undefined;
}

function NumberControl({
  id,
  param,
  control,
  value,
  onChange,
}: Props & { id: string; control: Extract<Control, { kind: "number" }> }): ReactElement {
  const { slider, infinite, presets } = control;
  const preset = presets?.find((one) => one.value === value || one.label === value);
  const isInfinite = value === "Infinity";
  const { paramValue } = use(FormContext);
  const slideTo = (wanted: number, { step, below, above }: Slider): void => {
    const [lowest, highest] = [
      above ? Number(paramValue(above)) + step : -Infinity,
      below ? Number(paramValue(below)) - step : Infinity,
    ];
    onChange(Number(Math.max(lowest, Math.min(highest, wanted)).toFixed(10)));
  };
  return (
    <div className="number-control" data-slider={slider !== undefined} data-presets={presets !== undefined}>
      <DraftInput
        id={id}
        text={preset?.label ?? showNumber(value)}
        parse={(typed) => presets?.find(({ label }) => label === typed.trim())?.value ?? parseNumber(typed)}
        onChange={onChange}
      />
      {presets?.map((one) => (
        <button
          key={one.label}
          className="button"
          aria-pressed={one === preset}
          onClick={() => onChange(one.value)}
        >
          {one.label}
        </button>
      ))}
      {slider && (
        <input
          type="range"
          aria-label={`${param.label} slider`}
          min={slider.min}
          max={slider.max}
          step={slider.step}
          value={isInfinite ? slider.max : Number(value) || 0}
          onChange={({ target }) => slideTo(target.valueAsNumber, slider)}
        />
      )}
      {infinite && slider && (
        <button
          className="button"
          aria-label="Infinity"
          aria-pressed={isInfinite}
          onClick={() => onChange(isInfinite ? undefined : "Infinity")}
        >
          ∞
        </button>
      )}
    </div>
  );
}

function PerColumn({ param, item, value, onChange }: Props & { item: Control }): ReactElement {
  const { inputCols, outputs } = use(FormContext);
  const values = inputCols.map(
    (_, at) => asList(value)[at] ?? (item.kind === "name" ? outputs[at] : undefined),
  );
  const change = (at: number, next: unknown): void =>
    onChange(
      next === undefined && item.kind === "name"
        ? undefined
        : values.with(at, next ?? values[at]).map((entry) => entry ?? next),
    );
  return (
    <div className="per-column">
      {inputCols.slice(0, 100).map((name, at) => (
        <ParamField
          key={at}
          param={{ ...param, label: name, control: item }}
          value={values[at]}
          onChange={(next) => change(at, next)}
        />
      ))}
    </div>
  );
}

function Records({ param, fields, value, onChange }: Props & { fields: ParamDescription[] }): ReactElement {
  const records = asList<RawParams>(value);
  return (
    <>
      {records.map((record, at) => (
        <div key={at} className="record">
          {fields
            .filter((field) => isShown(field, fields, record))
            .map((field) => (
              <ParamField
                key={field.name}
                param={field}
                value={record[field.name]}
                onChange={(next) => onChange(records.with(at, { ...record, [field.name]: next }))}
              />
            ))}
          <button
            className="icon-button"
            aria-label={`Remove entry ${at + 1} of ${param.label}`}
            onClick={() => onChange(records.toSpliced(at, 1))}
          >
            <Icon name="close" />
          </button>
        </div>
      ))}
      <button
        className="link"
        aria-label={`Add to ${param.label}`}
        onClick={() => onChange([...records, { ...records.at(-1) }])}
      >
        {records.length > 0 ? "Add another" : "Add one"}
      </button>
    </>
  );
}

function ParamControl(props: Props & { id: string }): ReactElement | null {
  const { id, param, value, onChange } = props;
  const { control } = param;
  const { cellId, fields, otherFields = [], outputs, undoable } = use(FormContext);
  const text = String(value ?? "");
  switch (control.kind) {
    case "number":
      return <NumberControl {...props} control={control} />;
    case "choice":
      return <Select id={id} value={text} options={control.options} onChange={onChange} />;
    case "choices": {
      const chosen = asList<string>(value);
      const all = control.options.map((option) => option.value);
      return (
        <div className="choices" role="group" aria-label={param.label}>
          {control.options.map((option) => (
            <label key={option.value}>
              <input
                type="checkbox"
                checked={chosen.includes(option.value)}
                onChange={({ target }) =>
                  onChange(
                    all.filter((one) => (one === option.value ? target.checked : chosen.includes(one))),
                  )
                }
              />
              {option.label}
            </label>
          ))}
        </div>
      );
    }
    case "formula":
    case "statement":
      return (
        <Suspense fallback={<div className="input formula-editor" aria-busy="true" />}>
          <FormulaEditor
            cellId={cellId}
            kind={control.kind}
            label={param.label}
            fields={fields}
            value={text}
            onChange={onChange}
          />
        </Suspense>
      );
    case "stage":
      return <Select id={id} value={text} options={undoable} onChange={onChange} />;
    case "otherColumn": {
      const options = otherFields.map(({ name }) => ({ value: name, label: name }));
      return <Select id={id} value={text} options={options} onChange={onChange} />;
    }
    case "column": {
      const options = fields
        .filter((field) => control.accepts.includes(field.type))
        .map(({ name }) => ({ value: name, label: name }));
      const none = param.optional ? [{ value: "", label: "(none)" }] : [];
      // Spark's default, such as "label", is no choice where the table has no such column.
      const isUnchosen = text === param.default && !fields.some(({ name }) => name === text);
      return (
        <Select
          id={id}
          value={isUnchosen ? "" : text}
          options={[...none, ...options]}
          unsuitable={fields
            .filter((field) => !control.accepts.includes(field.type))
            .slice(0, MOST_UNSUITABLE_LISTED)
            .map((field) => `${field.name} (${whyUnsuitable(field, control.accepts)})`)}
          onChange={(name) => onChange(name || undefined)}
        />
      );
    }
    case "columns":
      return (
        <ColumnChips
          cellId={cellId}
          label={param.label}
          fields={fields}
          accepts={control.accepts}
          chosen={asList(value).map(String)}
          onChange={onChange}
        />
      );
    case "name":
    case "text":
    case "code":
      return (
        <DraftInput
          id={id}
          className={control.kind}
          rows={control.lines}
          text={text}
          placeholder={control.kind === "name" ? outputs[0] : undefined}
          parse={String}
          onChange={onChange}
        />
      );
    case "texts":
      return (
        <DraftInput
          id={id}
          rows={4}
          placeholder="One on each line"
          text={asList(value).join("\n")}
          parse={(typed) => typed.split("\n").filter(Boolean)}
          onChange={onChange}
        />
      );
    case "numbers":
      return (
        <DraftInput
          id={id}
          rows={2}
          text={asList(value).map(showNumber).join(", ")}
          parse={parseNumbers}
          onChange={onChange}
        />
      );
    case "json":
      return (
        <DraftInput
          id={id}
          rows={4}
          className="code"
          text={JSON.stringify(value) ?? ""}
          parse={parseJson}
          onChange={onChange}
        />
      );
    case "perColumn":
      return <PerColumn {...props} item={control.item} />;
    case "records":
      return <Records {...props} fields={control.fields} />;
    case "boolean":
      return (
        <input
          id={id}
          type="checkbox"
          checked={value === true}
          onChange={({ target }) => onChange(target.checked)}
        />
      );
  }
}

export function ParamField({ param, value, onChange }: Props): ReactElement {
  const id = useId();
  const { kind } = param.control;
  const isGroup = ["columns", "perColumn", "records", "choices", "formula", "statement"].includes(kind);
  const Label = isGroup ? "span" : "label";
  return (
    <div className={kind === "boolean" ? "field field-check" : "field"}>
      <Label className="field-label" htmlFor={isGroup ? undefined : id} title={param.help}>
        <span>{param.label}</span> <code className="field-name">{param.name}</code>
      </Label>
      <ParamControl id={id} param={param} value={value ?? param.default} onChange={onChange} />
    </div>
  );
}
