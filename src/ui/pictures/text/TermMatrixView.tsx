import { type ReactElement, useCallback } from "react";
import type { TermMatrixPicture } from "../../../engine/stages/text/term-matrix.picture";
import { countOf, formatNumber } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { Legend } from "../../charts/Legend";
import { PlotFigure } from "../../charts/PlotFigure";
import { seriesColour } from "../../charts/style";
import type { PictureProps } from "../core/picture-props";
import { RowPager } from "./RowPager";
import { type MatrixCell, plotTermMatrix } from "./term-matrix-plot";
import "./text.css";

const COLLISION_LEGEND = [
  { label: "One term in the slot", colour: seriesColour(0) },
  { label: "Collision: terms share a slot", colour: seriesColour(1) },
];

function notesOn({ terms, usedHere, size, hashing }: TermMatrixPicture): string[] {
  const notes = [
    `These rows use ${formatNumber(usedHere)} of ${countOf(size, "slot")}${terms.length < usedHere ? `; ${terms.length} are shown` : ""}.`,
  ];
  if (!hashing) return notes;
  const sharing = hashing.sharing === 0 ? "none" : formatNumber(hashing.sharing);
  return [...notes, `In all rows, ${sharing} of ${countOf(hashing.terms, "term")} collide.`];
}

function describe({ terms, documents, panels }: TermMatrixPicture): string {
  const { values } = panels.at(-1)!;
  const rows = documents.map(({ number }, at) => {
    const present = terms.flatMap(({ label }, down) =>
      values[down][at] === 0 ? [] : [`${label} ${formatNumber(values[down][at], 3)}`],
    );
    return `Row ${number}: ${present.join(", ") || "all zero"}.`;
  });
  return `Heat map of terms by row. ${rows.join(" ")}`;
}

export default function TermMatrixView({
  picture,
  cell,
  explanation,
  onPick,
  onChoose,
}: PictureProps<TermMatrixPicture>): ReactElement {
  const { page, documents, terms, panels } = picture;
  const { column } = panels.at(-1)!;
  const options = useCallback((width: number) => plotTermMatrix(picture, width), [picture]);
  return (
    <>
      <ChartFrame name={cell.stage} controls={<RowPager page={page} onChoose={onChoose} />}>
        <ul className="documents">
          {documents.map(({ row, number, text }) => (
            <li key={row}>
              <button className="link" onClick={() => onPick({ column, row })} data-export="text">
                Row {formatNumber(number)}
              </button>
              <span className="truncate" title={text} data-export="text">
                {text}
              </span>
            </li>
          ))}
        </ul>
        {terms.some((term) => term.collides) && <Legend entries={COLLISION_LEGEND} />}
        {terms.length === 0 ? (
          <p className="placeholder">
            {documents.length === 0 ? "There are no rows to show." : "These rows have only zeros."}
          </p>
        ) : (
          <PlotFigure
            description={describe(picture)}
            options={options}
            notes={notesOn(picture)}
            onPick={({ row, slot }: MatrixCell) => onPick({ column, row, slot })}
          />
        )}
      </ChartFrame>
      {explanation}
    </>
  );
}
