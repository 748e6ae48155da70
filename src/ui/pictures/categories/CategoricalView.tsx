import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type {
  CategoricalPicture,
  JudgedFeature,
} from "../../../engine/stages/categories/vector-indexer.picture";
import { countOf, formatNumber, shorten, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { CHARACTER_WIDTH, FAINT_INK, INK, PAPER, seriesColour } from "../../charts/style";
import type { PictureProps } from "../core/picture-props";

const [CATEGORICAL, CONTINUOUS] = [seriesColour(0), seriesColour(7)];
/** Below 1, so that a constant feature has a bar on the log scale. */
const AXIS_START = 0.7;

function distinctText({ countedTo }: CategoricalPicture, { distinct }: JudgedFeature): string {
  return distinct > countedTo ? `over ${formatNumber(countedTo)}` : formatNumber(distinct);
}

function outcomeOf({ values, distinct }: JudgedFeature): string {
  if (!values) return "left as it is";
  return (
    values.map((value, index) => `${formatNumber(value)}→${index}`).join(",  ") +
    (values.length < distinct ? " …" : "")
  );
}

function describeFeature(picture: CategoricalPicture, feature: JudgedFeature): string {
  return `${feature.name} has ${distinctText(picture, feature)} different: ${outcomeOf(feature)}`;
}

function plotFeatures(picture: CategoricalPicture, width: number): Plot.PlotOptions {
  const { features, maxCategories } = picture;
  const names = shortLabels(
    features.map(({ name }) => name),
    Math.floor((width * 0.3) / CHARACTER_WIDTH),
  );
  const outcomeWidth = Math.floor(width * 0.3);
  const outcomeLength = Math.floor(outcomeWidth / CHARACTER_WIDTH);
  const most = Math.max(maxCategories, ...features.map(({ distinct }) => distinct));
  const end = ({ distinct }: JudgedFeature): number => Math.max(AXIS_START, distinct);
  return {
    height: features.length * 26 + 30,
    marginTop: 26,
    marginBottom: 4,
    marginLeft: Math.max(0, ...names.map((name) => name.length)) * CHARACTER_WIDTH + 10,
    marginRight: outcomeWidth,
    x: {
      type: "log",
      domain: [AXIS_START, most],
      axis: null,
      insetRight: most > picture.countedTo ? 80 : 44,
    },
    y: { type: "band", domain: features.map(({ slot }) => slot), axis: null, padding: 0.25 },
    marks: [
      Plot.barX(features, {
        x1: AXIS_START,
        x2: end,
        y: "slot",
        rx: 2,
        fill: ({ values }) => (values ? CATEGORICAL : CONTINUOUS),
      }),
      Plot.ruleX([maxCategories], { stroke: INK, strokeDasharray: "4 3", insetTop: -6 }),
      Plot.text([`at most ${formatNumber(maxCategories)}`], {
        x: maxCategories,
        frameAnchor: "top",
        dy: -22,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.text(features, {
        y: "slot",
        text: (_, at) => names[at],
        frameAnchor: "left",
        textAnchor: "end",
        dx: -8,
        fill: INK,
      }),
      Plot.text(features, {
        x: end,
        y: "slot",
        text: (feature) => distinctText(picture, feature),
        textAnchor: "start",
        dx: 5,
        fill: INK,
        stroke: PAPER,
      }),
      Plot.text(features, {
        y: "slot",
        text: (feature) => shorten(outcomeOf(feature), outcomeLength).replace(/,[^,]*…$/, " …"),
        frameAnchor: "right",
        textAnchor: "start",
        fill: ({ values }) => (values ? INK : FAINT_INK),
      }),
      Plot.tip(
        features,
        Plot.pointerY({ x: end, y: "slot", title: (feature) => describeFeature(picture, feature) }),
      ),
    ],
  };
}

export default function CategoricalView({
  picture,
  cell,
  explanation,
  onPick,
}: PictureProps<CategoricalPicture>): ReactElement {
  const { output, features, featureCount, categoricalCount } = picture;
  const options = useCallback((width: number) => plotFeatures(picture, width), [picture]);
  const summary = `${formatNumber(categoricalCount)} of ${countOf(featureCount, "feature")} found categorical.`;
  const notes = [
    ...(features.length < featureCount ? [`${features.length} of the features are shown.`] : []),
    ...(categoricalCount === 0
      ? ["Raise “Most categories” past a bar's end to make that feature categorical."]
      : []),
  ];
  return (
    <>
      <ChartFrame name={cell.stage} controls={<span className="muted">{summary}</span>}>
        <Legend
          entries={[
            { label: "Categorical", colour: CATEGORICAL },
            { label: "Continuous", colour: CONTINUOUS },
          ]}
        />
        <PlotFigure<JudgedFeature>
          title="Different values in each feature (log scale)"
          description={`${summary} ${features.map((feature) => describeFeature(picture, feature)).join(". ")}.`}
          options={options}
          onPick={({ slot }) => onPick({ column: output, row: 0, slot })}
          notes={notes}
        />
      </ChartFrame>
      {explanation}
    </>
  );
}
