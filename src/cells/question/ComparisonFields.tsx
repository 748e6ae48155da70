import type { ReactElement } from "react";
import { RELATIONS } from "../../engine/notebook/goal-terms";
import type { Comparison } from "../../engine/notebook/schema";
import { NumberInput, type StoredNumber } from "../../ui/form/inputs";
import { Labelled, SelectField, TextField } from "./fields";

/** The kind of value that is compared, with the values to choose from where they are known. */
export interface Compared {
  type: "number" | "boolean" | "text" | "list";
  options?: readonly (readonly [string, string])[];
}

type Relation = keyof typeof RELATIONS;

const RELATIONS_OF: Record<Compared["type"], Relation[]> = {
  number: ["equal", "atLeast", "atMost", "not"],
  boolean: ["equal"],
  text: ["equal", "not"],
  list: ["includes", "excludes"],
};

export function firstComparison({ type, options }: Compared): Comparison {
  const value = { number: 0, boolean: true, text: options?.[0]?.[0] ?? "", list: options?.[0]?.[0] ?? "" };
  return { is: RELATIONS_OF[type][0], value: value[type], tolerance: undefined };
}

interface Props {
  compared: Compared;
  comparison: Comparison;
  onChange(change: Comparison): void;
}

function ValueField({ compared: { type, options }, comparison: { value }, onChange }: Props): ReactElement {
  const set = (next: unknown): void => onChange({ value: next });
  if (type === "boolean") {
    const states = Object.entries({ true: "On", false: "Off" });
    return (
      <SelectField
        label="Value"
        options={states}
        value={String(value)}
        onChange={(on) => set(on === "true")}
      />
    );
  }
  if (type === "number")
    return (
      <Labelled label="Value">
        {(id) => <NumberInput id={id} value={value as StoredNumber} onChange={(next) => set(next ?? 0)} />}
      </Labelled>
    );
  const shared = { label: "Value", value: String(value ?? ""), onChange: set };
  return options ? <SelectField {...shared} options={options} /> : <TextField {...shared} />;
}

export function ComparisonFields(props: Props): ReactElement {
  const relations = RELATIONS_OF[props.compared.type];
  return (
    <>
      {relations.length > 1 && (
        <SelectField<Relation>
          label="Comparison"
          options={relations.map((relation) => [relation, RELATIONS[relation]])}
          value={props.comparison.is ?? "equal"}
          onChange={(is) => props.onChange({ is })}
        />
      )}
      <ValueField {...props} />
    </>
  );
}
