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
];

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
}): ReactElement {
  const { type, by, byOptions, series, seriesOptions, pastOutliers } = digest;
  const words = BY_WORDS[type];
  const axisOptions = (axis: string): { value: string; label: string }[] =>
    seriesOptions.map((name) => ({ value: name, label: `${axis}: ${name}` }));
  const [x, y = x] = series;
  return (
    <>
      <Select
        label="Chart type"
        value={type}
        options={TYPES}
        onChange={(next) => onChange({ type: next as ChartType, by: undefined, series: undefined })}
      />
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
            ...byOptions.slice(0, 500).map((name) => ({ value: name, label: `${words.lead} ${name}` })),
          ]}
          onChange={(name) => onChange({ by: name })}
        />
      )}
      {type !== "scatter" && seriesOptions.length > 1 && (
        <NamePicker
          label="Features to draw"
          className="select select-button"
          options={seriesOptions.map((name) => ({ name }))}
          chosen={series}
          onChange={(chosen) => onChange({ series: chosen.length > 0 ? chosen : series.slice(0, 1) })}
        >
          {series.length === seriesOptions.length ? "all" : `${series.length} of ${seriesOptions.length}`}{" "}
          features
          <Icon name="down" />
        </NamePicker>
      )}
      <label className="switch">
        <input
          type="checkbox"
          role="switch"
          checked={pastOutliers}
          onChange={() => onChange({ pastOutliers: !pastOutliers })}
        />
        Zoom past outliers
      </label>
    </>
  );
}
