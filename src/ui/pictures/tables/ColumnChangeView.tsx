import { type ReactElement, useMemo } from "react";
import type { ColumnChangePicture } from "../../../engine/stages/tables/column-change.picture";
import { countOf, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { seriesColour } from "../../charts/style";
import { LabelledBars } from "../core/LabelledBars";
import type { PictureProps } from "../core/picture-props";
import "../core/table-pictures.css";

export default function ColumnChangeView({ picture, cell }: PictureProps<ColumnChangePicture>): ReactElement {
  const { columns, counts } = picture;
  const total = counts.stays + counts.goes + counts.renamed;
  const oldLabels = shortLabels(
    columns.map(({ name }) => name),
    28,
  );
  const newLabels = shortLabels(
    columns.map(({ name, newName }) => newName ?? name),
    28,
  );
  const bars = useMemo(
    () => [
      { label: counts.renamed > 0 ? "Unchanged" : "Stay", value: counts.stays, colour: seriesColour(0) },
      counts.renamed > 0
        ? { label: "Renamed", value: counts.renamed, colour: seriesColour(1) }
        : { label: "Dropped", value: counts.goes, colour: seriesColour(7) },
    ],
    [counts],
  );
  return (
    <>
      <ChartFrame name={cell.stage}>
        <LabelledBars title={`Of ${countOf(total, "column")}`} bars={bars} />
      </ChartFrame>
      <ul className="column-cards" aria-label="Columns">
        {columns.map(({ name, fate, newName, cells }, at) => (
          <li key={name} data-fate={fate}>
            <small>{fate}</small>
            {fate !== "stays" && <del title={name}>{oldLabels[at]}</del>}
            {fate !== "goes" && <strong title={newName}>{newLabels[at]}</strong>}
            {cells.map((text, row) => (
              <span key={row}>{text}</span>
            ))}
          </li>
        ))}
      </ul>
      {columns.length < total && (
        <p className="figure-note">{countOf(total - columns.length, "more column")} not shown.</p>
      )}
    </>
  );
}
