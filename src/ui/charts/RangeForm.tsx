import { type ReactElement, useState } from "react";
import type { ChartDigest } from "../../engine/summaries/charts/digest";
import type { Selection } from "../../engine/summaries/selection";
import { Select } from "../common/Select";

interface Target {
  label: string;
  /** Set for a time, whose bounds are typed as dates. */
  millisecondsPerUnit?: number;
  /** A value of a category has no bounds. */
  isGroup?: boolean;
  select(range: [number, number]): Selection;
}

function targetsOf({ sides, by }: ChartDigest): Target[] {
  const { marks, isBefore: isFirstBefore } = sides[0];
  if (marks.type === "counts")
    return marks.counts.map(({ column, label }) => ({
      label: `${column} is ${label}`,
      isGroup: true,
      select: () => ({ ranges: [], group: { column, label } }),
    }));
  const series = sides.flatMap(({ title, series: drawn, isBefore }) =>
    drawn.map(({ name, column, slot }): Target => ({
      label: title ? `${name} (${title.toLowerCase()})` : name,
      select: (range) => ({ isBefore, ranges: [{ column, slot, range }] }),
    })),
  );
  if (marks.type !== "lines") return series;
  const { xLabel: label, millisecondsPerUnit } = marks;
  return [
    {
      label,
      millisecondsPerUnit,
      select: (range) => ({ isBefore: isFirstBefore, ranges: [{ column: by || undefined, range }] }),
    },
    ...series,
  ];
}

/** Selects rows by typed bounds, for those who do not drag. A bound that is left empty is open. */
export function RangeForm({
  digest,
  onSelect,
}: {
  digest: ChartDigest;
  onSelect(selection: Selection): void;
}): ReactElement {
  const targets = targetsOf(digest);
  const [wanted, setWanted] = useState<string>();
  const target = targets.find(({ label }) => label === wanted) ?? targets[0];
  const unit = target.millisecondsPerUnit;
  const submit = (form: HTMLFormElement): void => {
    const [from, to] = ["from", "to"].map((name) => {
      const typed = (form.elements.namedItem(name) as HTMLInputElement | null)?.valueAsNumber ?? NaN;
      return Number.isNaN(typed) ? undefined : typed / (unit ?? 1);
    });
    onSelect(target.select([from ?? -Infinity, to ?? Infinity]));
  };
  return (
    <form
      className="chart-controls range-form"
      aria-label="Select rows"
      onSubmit={(event) => {
        event.preventDefault();
        submit(event.currentTarget);
      }}
    >
      <Select
        label="Select rows by"
        value={target.label}
        options={targets.map(({ label }) => ({ value: label, label }))}
        onChange={setWanted}
      />
      {!target.isGroup &&
        ["from", "to"].map((name) => (
          <label key={`${name} ${unit}`}>
            {name}{" "}
            <input
              className="input"
              name={name}
              type={unit ? "datetime-local" : "number"}
              step={unit ? 1 : "any"}
            />
          </label>
        ))}
      <button className="button">Select</button>
    </form>
  );
}
