import { type ReactElement, useMemo } from "react";
import type { RowChangePicture } from "../../../engine/stages/core/row-change.picture";
import { countOf, formatNumber, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { seriesColour } from "../../charts/style";
import { LabelledBars } from "./LabelledBars";
import type { PictureProps } from "./picture-props";
import "./table-pictures.css";

function Examples({ header, examples, go }: RowChangePicture): ReactElement {
  const labels = ["Row", ...shortLabels(header, 20)];
  return (
    <div className="dropped-rows" role="group" aria-label="Dropped rows" tabIndex={0}>
      <table className="plain-table">
        <caption className="figure-title">
          {examples.length < go ? `The first ${examples.length} dropped rows` : "The dropped rows"}
        </caption>
        <thead>
          <tr>
            {["Row", ...header].map((name, at) => (
              <th key={at} scope="col" title={name}>
                {labels[at]}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {examples.map(({ number, why, cells }) => (
            <tr key={number}>
              <th scope="row">
                {formatNumber(number)} {why && <mark>{why}</mark>}
              </th>
              {cells.map(({ text, isBlamed }, at) => (
                <td key={at}>{isBlamed ? <mark>{text}</mark> : text}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export default function RowChangeView({ picture, cell }: PictureProps<RowChangePicture>): ReactElement {
  const { stay, go, causes } = picture;
  const [fates, reasons] = useMemo(
    () => [
      [
        { label: "Kept", value: stay, colour: seriesColour(0) },
        { label: "Dropped", value: go, colour: seriesColour(1) },
      ],
      causes.map(({ label, count }) => ({ label, value: count, colour: seriesColour(1) })),
    ],
    [stay, go, causes],
  );
  return (
    <>
      <ChartFrame name={cell.stage}>
        <LabelledBars
          title={`Of ${countOf(stay + go, "row")}`}
          bars={fates}
          notes={go === 0 ? ["No row is dropped."] : []}
        />
        {reasons.length > 1 && (
          <LabelledBars
            title="The most common reasons"
            bars={reasons}
            notes={["A row can have several reasons."]}
          />
        )}
      </ChartFrame>
      {go > 0 && <Examples {...picture} />}
    </>
  );
}
