import type { ReactElement } from "react";
import type { ChartSettings, ChartType } from "../../engine/notebook/schema";
import type { ChartDigest } from "../../engine/summaries/charts/digest";
import { Icon } from "../common/Icon";
import { NamePicker } from "../common/NamePicker";
import { Select } from "../common/Select";

const TYPES: { value: ChartType; label: string }[] = [
  { value: "bars", label: "Bars" },
  { value: "histogram", label: "Histograms" },
  { value: "box", label: "Box plots" },
  { value: "lines", label: "Lines" },
  { value: "scatter", label: "Scatter" },
  { value: "rows", label: "A row each" },
];

const SORTS = [
  { value: "", label: "usual order" },
  { value: "name", label: "by name" },
  { value: "before", label: "widest first" },
  { value: "after", label: "widest after first" },
];

const MOST_OPTIONS = 500;

function Switch({
  label,
  isOn,
  onChange,
}: {
  label: string;
  isOn: boolean;
  onChange(isOn: boolean): void;
}): ReactElement {
  return (
    <label className="switch">
      <input type="checkbox" role="switch" checked={isOn} onChange={() => onChange(!isOn)} />
      {label}
    </label>
  );
}

const BY_WORDS: Partial<Record<ChartType, { label: string; lead: string; none: string }>> = {
  bars: { label: "Label bars by", lead: "by", none: "by row" },
  lines: { label: "Draw lines over", lead: "over", none: "over row order" },
  scatter: { label: "Colour dots by", lead: "colour:", none: "one colour" },
};

export function ChartControls({
  digest,
  onChange,
}: {
  digest: ChartDigest;
  onChange(change: ChartSettings): void;
}): ReactElement | null {
  const { type, by, byOptions, split, splitOptions, seriesOptions, page, opened, sides } = digest;
  if (type === "counts") return null;
  const series = page?.labels ?? digest.series;
  const words = BY_WORDS[type];
  const axisOptions = (axis: string): { value: string; label: string }[] =>
    seriesOptions.map((name) => ({ value: name, label: `${axis}: ${name}` }));
  const [x, y = x] = series;
  return (
    <>
      {opened === undefined && (
        <Select
          label="Chart type"
          value={type}
          options={TYPES}
          onChange={(next) => onChange({ type: next as ChartType, by: undefined, series: undefined })}
        />
      )}
      {type === "scatter" && (
        <>
          <Select
            label="Horizontal axis"
            value={x}
            options={axisOptions("x")}
            onChange={(name) => onChange({ series: [name, name === y ? x : y] })}
          />
          <Select
            label="Vertical axis"
            value={y}
            options={axisOptions("y")}
            onChange={(name) => onChange({ series: [name === x ? y : x, name] })}
          />
        </>
      )}
      {words && (
        <Select
          label={words.label}
          value={by}
          options={[
            { value: "", label: words.none },
            ...byOptions
              .slice(0, MOST_OPTIONS)
              .map((name) => ({ value: name, label: `${words.lead} ${name}` })),
          ]}
          onChange={(name) => onChange({ by: name })}
        />
      )}
      {splitOptions.length > 0 && (
        <Select
          label="Split by"
          value={split}
          options={[
            { value: "", label: "not split" },
            ...splitOptions
              .slice(0, MOST_OPTIONS)
              .map((name) => ({ value: name, label: `split by ${name}` })),
          ]}
          onChange={(name) => onChange({ split: name })}
        />
      )}
      {page && (
        <Select
          label="Sort columns"
          value={page.sort ?? ""}
          options={SORTS.slice(0, sides.length + 2)}
          onChange={(sort) => onChange({ sort: (sort || undefined) as ChartSettings["sort"] })}
        />
      )}
      {type !== "scatter" && opened === undefined && seriesOptions.length > 1 && (
        <NamePicker
          label="Features to draw"
          className="select select-button"
          options={seriesOptions.map((name) => ({ name }))}
          chosen={series}
          onChange={(chosen) =>
            onChange({
              type,
              ownAxes: digest.ownAxes || undefined,
              series: chosen.length > 0 ? chosen : series.slice(0, 1),
            })
          }
        >
          {series.length === seriesOptions.length ? "all" : `${series.length} of ${seriesOptions.length}`}{" "}
          features
          <Icon name="down" />
        </NamePicker>
      )}
      {type === "lines" && series.length > 1 && (
        <Switch label="Own axes" isOn={digest.ownAxes} onChange={(ownAxes) => onChange({ ownAxes })} />
      )}
      {type !== "bars" && (
        <Switch label="Log axis" isOn={digest.isLog} onChange={(log) => onChange({ log })} />
      )}
      <Switch
        label="Hide outliers"
        isOn={digest.pastOutliers}
        onChange={(pastOutliers) => onChange({ pastOutliers })}
      />
    </>
  );
}
