import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback, useMemo } from "react";
import type { Correlations } from "../../engine/summaries/overview/correlations";
import { formatFixed, shortLabels } from "../../engine/wording";
import { NoticeLine } from "../cells/Notices";
import { PlotFigure } from "../charts/PlotFigure";
import { CHARACTER_WIDTH, INK } from "../charts/style";
import { useAnswer } from "../worker/useAnswer";
import type { ColumnsProps } from "./Overview";
import "./overview.css";

interface Pair {
  row: number;
  column: number;
  value: number;
}

const MOST_LISTED = 12;
const WEAKEST_LISTED = 0.1;
const LEGEND = [-1, -0.75, -0.5, -0.25, 0, 0.25, 0.5, 0.75, 1];

const colourOf = (value: number): string => (value < 0 ? "var(--series-2)" : "var(--series-0)");

function matrixPlot({ names }: Correlations, pairs: Pair[], width: number): Plot.PlotOptions {
  const labels = shortLabels(names, width > 600 ? 28 : 20);
  const room = Math.max(...labels.map((label) => label.length)) * CHARACTER_WIDTH + 8;
  const count = names.length - 1;
  const side = Math.min(48, Math.max(15, 440 / count), (width - room - 8) / count);
  const fontSize = Math.min(12, Math.max(8, side - 2));
  const axis = { tickFormat: (at: number) => labels[at], tickSize: 0, label: null, fontSize };
  const cells = { x: "column", y: "row" };
  const describe = ({ row, column, value }: Pair): string =>
    `${names[row]} and ${names[column]}: ${Number.isNaN(value) ? "no correlation can be measured" : formatFixed(value, 2)}`;
  return {
    height: side * count + 0.72 * room + 54,
    marginLeft: room,
    marginRight: width - room - side * count,
    marginTop: 38,
    marginBottom: 0.72 * room + 16,
    padding: 0.06,
    round: false,
    marks: [
      Plot.axisX({ ...axis, tickRotate: -45 }),
      Plot.axisY(axis),
      Plot.cell(pairs, { ...cells, fill: "var(--sunken)" }),
      Plot.cell(pairs, {
        ...cells,
        fill: { value: ({ value }: Pair) => colourOf(value), scale: null },
        fillOpacity: { value: ({ value }: Pair) => Math.abs(value) || 0, scale: null },
        ariaLabel: describe,
        title: describe,
      }),
      side >= 34
        ? Plot.text(pairs, {
            ...cells,
            text: ({ value }: Pair) => (Number.isNaN(value) ? "" : formatFixed(value, 2)),
            fill: {
              value: ({ value }: Pair) => (Math.abs(value) > 0.7 ? "var(--on-accent)" : INK),
              scale: null,
            },
            fontSize: 11,
            pointerEvents: "none",
          })
        : null,
      ...LEGEND.flatMap((value) => {
        const place = { frameAnchor: "top-left", dx: 66 + 58 * value } as const;
        return [
          Plot.dot([0], {
            ...place,
            dy: -28,
            symbol: "square",
            r: 8,
            fill: colourOf(value),
            fillOpacity: Math.abs(value),
          }),
          Number.isInteger(value)
            ? Plot.text([formatFixed(value, 0)], { ...place, dy: -13, textAnchor: "middle", fontSize: 11 })
            : null,
        ];
      }),
    ],
  };
}

function Matrix({ correlations }: { correlations: Correlations }): ReactElement {
  const { names, values, notes } = correlations;
  const pairs = useMemo(
    () =>
      names.flatMap((_, row) =>
        names
          .slice(0, row)
          .map((__, column) => ({ row, column, value: values[row * names.length + column] })),
      ),
    [names, values],
  );
  const options = useCallback(
    (width: number) => matrixPlot(correlations, pairs, width),
    [correlations, pairs],
  );
  const strongest = pairs
    .filter(({ value }) => Math.abs(value) >= WEAKEST_LISTED)
    .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  return (
    <div className="correlations">
      <PlotFigure
        description={`The correlation matrix of ${names.length} columns`}
        options={options}
        notes={["Pearson correlation, over the rows that have both values.", ...notes]}
      />
      <table className="plain-table">
        <caption>{strongest.length > 0 ? "Strongest pairs" : `No pair reaches ${WEAKEST_LISTED}`}</caption>
        <tbody>
          {strongest.slice(0, MOST_LISTED).map(({ row, column, value }) => (
            <tr key={`${row} ${column}`}>
              <td>
                {names[column]} <span className="muted">and</span> {names[row]}
              </td>
              <td className="numeric">{formatFixed(value, 2)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function CorrelationsView({ cellId, selected }: ColumnsProps): ReactElement {
  const { value, problem, isPending } = useAnswer(cellId, selected, (engine) =>
    engine.correlations(cellId, [...selected]),
  );
  return (
    <div className="fades" aria-busy={isPending}>
      {problem && <NoticeLine cellId={cellId} level="error" problem={problem} />}
      {value && value.names.length > 1 && <Matrix correlations={value} />}
      {value && value.names.length < 2 && (
        <p className="placeholder">A correlation needs two number columns that vary.</p>
      )}
    </div>
  );
}
