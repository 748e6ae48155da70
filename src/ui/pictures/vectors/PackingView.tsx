import * as Plot from "@observablehq/plot";
import { type ReactElement, useCallback } from "react";
import type { PackingPicture } from "../../../engine/stages/vectors/packing.picture";
import { countOf, formatNumber, listOf, quoted, shorten, shortLabels } from "../../../engine/wording";
import { ChartFrame } from "../../charts/ChartFrame";
import { PlotFigure } from "../../charts/PlotFigure";
import { CHARACTER_WIDTH, FAINT_INK, INK, seriesColour } from "../../charts/style";
import type { PictureProps } from "../core/picture-props";

const ROW_HEIGHT = 25;
const NARROWEST_SLOT = 84;
/** Its name is a column and a label. */
const NARROWEST_ENCODED_SLOT = 124;

interface Entry {
  row: number;
  slot: number;
  value: number;
}

/** Apart, each column is a block of its own. Packed, each row is. */
function plotEntries(
  { slots: packed, rows, size, sources }: PackingPicture,
  isPacked: boolean,
  width: number,
): Plot.PlotOptions {
  const apart = isPacked ? undefined : sources;
  const slots = apart?.map(({ name, colour }) => ({ label: name, colour })) ?? packed;
  const rowLabels = shortLabels(
    rows.map((row) => row.label),
    14,
  );
  const marginLeft = Math.max(...rowLabels.map((label) => label.length)) * CHARACTER_WIDTH + 18;
  const room = width - marginLeft - 24;
  const shown = slots.slice(
    0,
    Math.max(1, Math.floor(room / (sources ? NARROWEST_ENCODED_SLOT : NARROWEST_SLOT))),
  );
  const slotWidth = Math.min(150, room / shown.length);
  const names = shortLabels(
    shown.map((slot) => slot.label),
    Math.floor(slotWidth / (CHARACTER_WIDTH + (sources ? 0.5 : -0.3))),
  );
  const entries = rows.flatMap(({ values }, row) =>
    shown.map((_, slot): Entry => ({ row, slot, value: values[slot] })),
  );
  const textOf = ({ row, slot, value }: Entry, digits?: number): string =>
    apart ? apart[slot].cells[row] : formatNumber(value, digits);
  const [gapAcross, gapDown] = isPacked ? [0, 2.5] : [5, 0];
  const centre = { x: ({ slot }: Entry) => slot + 0.5, y: ({ row }: Entry) => row + 0.5 };
  const rowCentre = (_: unknown, row: number): number => row + 0.5;
  return {
    width: marginLeft + 24 + slotWidth * shown.length,
    height: 22 + rows.length * ROW_HEIGHT,
    marginLeft,
    marginRight: 24,
    marginTop: 22,
    marginBottom: 0,
    x: { domain: [0, shown.length], axis: null },
    y: { domain: [rows.length, 0], axis: null },
    marks: [
      Plot.rect(entries, {
        x1: "slot",
        x2: ({ slot }) => slot + 1,
        y1: "row",
        y2: ({ row }) => row + 1,
        insetLeft: gapAcross,
        insetRight: gapAcross,
        insetTop: gapDown,
        insetBottom: gapDown,
        fill: ({ slot }) => seriesColour(shown[slot].colour),
        fillOpacity: 0.26,
      }),
      Plot.text(entries, {
        ...centre,
        text: (entry) => shorten(textOf(entry), Math.floor(slotWidth / CHARACTER_WIDTH)),
        fill: INK,
      }),
      Plot.text(names, {
        x: rowCentre,
        frameAnchor: "top",
        dy: -17,
        text: (name, slot) => (isPacked && !sources ? `slot ${slot}` : name),
        fill: INK,
      }),
      Plot.text(rowLabels, { y: rowCentre, frameAnchor: "left", dx: -marginLeft, fill: FAINT_INK }),
      Plot.text(isPacked ? rows : [], {
        y: rowCentre,
        frameAnchor: "left",
        dx: -7,
        text: () => "[",
        fontSize: 19,
      }),
      Plot.text(rows, {
        y: rowCentre,
        x: shown.length,
        dx: 2,
        textAnchor: "start",
        text: () => ((apart?.length ?? size) > shown.length ? "…" : "") + (isPacked ? "]" : ""),
        fontSize: 19,
      }),
      Plot.tip(
        entries,
        Plot.pointer({
          ...centre,
          title: (entry) =>
            `${apart ? "" : `slot ${entry.slot}, `}${shown[entry.slot].label}: ${textOf(entry, 8)}`,
        }),
      ),
    ],
  };
}

function Side({
  picture,
  isPacked,
  onPick,
}: { picture: PackingPicture; isPacked: boolean } & Pick<PictureProps<unknown>, "onPick">): ReactElement {
  const { vector, size, slots, rows, totalRows, unpacks, sources } = picture;
  const options = useCallback((width: number) => plotEntries(picture, isPacked, width), [picture, isPacked]);
  const isAfter = isPacked !== unpacks;
  const title = `${isAfter ? "After" : "Before"}: ${isPacked ? `the one column ${quoted(vector)}, with ${countOf(size, "slot")}` : "side by side"}`;
  const firstRow = listOf(
    sources && !isPacked
      ? sources.map(({ name, cells }) => `${name} ${cells[0]}`)
      : slots.map(({ label }, slot) => `${label} ${formatNumber(rows[0].values[slot])}`),
  );
  return (
    <PlotFigure
      title={title}
      description={`${title}. The first row holds ${firstRow}.`}
      options={options}
      notes={
        isAfter && totalRows > rows.length
          ? [
              `The first ${rows.length} of ${countOf(totalRows, "row")}. ${sources ? "Each term has a colour." : "No value changes."}`,
            ]
          : []
      }
      onPick={
        isAfter
          ? ({ row, slot }: Entry) =>
              onPick(isPacked ? { column: vector, slot, row } : { column: slots[slot].column, row })
          : undefined
      }
    />
  );
}

export default function PackingView({
  picture,
  cell,
  explanation,
  onPick,
}: PictureProps<PackingPicture>): ReactElement {
  if (picture.rows.length === 0) return <p className="placeholder">There are no rows to draw.</p>;
  return (
    <>
      <ChartFrame name={cell.stage}>
        <Side picture={picture} isPacked={picture.unpacks} onPick={onPick} />
        <Side picture={picture} isPacked={!picture.unpacks} onPick={onPick} />
      </ChartFrame>
      {explanation}
    </>
  );
}
