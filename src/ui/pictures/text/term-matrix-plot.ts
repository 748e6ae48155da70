import * as Plot from "@observablehq/plot";
import type { Term, TermMatrixPicture } from "../../../engine/stages/text/term-matrix.picture";
import { formatNumber } from "../../../engine/wording";
import { CHARACTER_WIDTH, FAINT_INK, INK } from "../../charts/style";
import { sideLabels } from "../core/side-labels";

export interface MatrixCell {
  /** Its panel, times the columns that a panel takes, plus its document. */
  across: number;
  down: number;
  row: number;
  slot: number;
  value: number;
  /** From 0 to 1, within its panel. */
  strength: number;
  title: string;
}

const COLLISION_COLOUR = "var(--warning)";
const ROW_HEIGHT = 23;

function cellsOf({ panels, terms, documents }: TermMatrixPicture): MatrixCell[] {
  return panels.flatMap(({ column, values }, panel) => {
    const largest = Math.max(0, ...values.flat().map(Math.abs).filter(Number.isFinite)) || 1;
    return terms.flatMap(({ slot, label, collides }, down) =>
      documents.map(({ row, number }, at) => {
        const value = values[down][at];
        return {
          across: panel * (documents.length + 2) + at,
          down,
          row,
          slot,
          value,
          strength: Math.min(1, Math.abs(value) / largest) || 0,
          title: `${label} (slot ${slot}${collides ? ", a collision" : ""})\nrow ${number}, ${column}: ${formatNumber(value)}`,
        };
      }),
    );
  });
}

/** A number short enough for a cell that holds `room` characters. The tip has it in full. */
function brief(value: number, room: number): string {
  const forms = [3, 2, 1].map((digits) => formatNumber(value, digits));
  return forms.find((form) => form.length <= room) ?? "…";
}

/** Terms run down and documents across. Counts and weights share their labels, with the factor between them. */
export function plotTermMatrix(picture: TermMatrixPicture, width: number): Plot.PlotOptions {
  const { terms, documents, panels } = picture;
  const isWeighted = panels.length > 1;
  const [labels, marginLeft] = sideLabels(
    terms.map((term) => term.label),
    width * (isWeighted ? 0.22 : 0.4),
  );
  const count = documents.length;
  const columns = isWeighted ? 2 * count + 2 : count;
  const slotRoom = isWeighted ? 0 : (String(picture.size).length + 2) * CHARACTER_WIDTH + 8;
  const cellWidth = Math.min(72, (width - marginLeft - slotRoom) / columns);
  const room = Math.floor(cellWidth / CHARACTER_WIDTH);
  const cells = cellsOf(picture);
  const rows = terms.map((term, down) => ({ ...term, down }));
  const y = ({ down }: { down: number }): number => down + 0.5;
  const x = ({ across }: { across: number }): number => across + 0.5;
  const box = {
    x1: "across",
    x2: ({ across }: MatrixCell) => across + 1,
    y1: "down",
    y2: ({ down }: MatrixCell) => down + 1,
    inset: 1,
    rx: 3,
  };
  const names = {
    x: 0,
    y,
    text: ({ down }: { down: number }) => labels[down],
    textAnchor: "end",
    dx: -7,
  } as const;
  const above = { y: 0, lineAnchor: "bottom", dy: -5, fill: FAINT_INK } as const;
  const aside = isWeighted ? { x: count + 1 } : ({ x: count, dx: 8, textAnchor: "start" } as const);
  const headings = isWeighted ? ["Before: counts", "After: weighted"] : ["Row"];
  const numbers = cells
    .filter((cell) => cell.down === 0)
    .map((cell, at) => ({ ...cell, text: String(documents[at % count].number) }))
    .map((cell) =>
      cell.text.length > room ? { ...cell, text: `…${cell.text.slice(1 - Math.max(2, room))}` } : cell,
    );
  return {
    height: terms.length * ROW_HEIGHT + 44,
    marginLeft,
    marginRight: width - marginLeft - cellWidth * columns,
    marginTop: 42,
    marginBottom: 2,
    x: { axis: null, domain: [0, columns] },
    y: { axis: null, domain: [terms.length, 0] },
    color: { type: "identity" },
    opacity: { type: "identity" },
    marks: [
      Plot.rect(cells, { ...box, fill: "var(--sunken)" }),
      Plot.rect(
        cells.filter((cell) => cell.value !== 0),
        {
          ...box,
          fill: (cell) => `var(--series-${terms[cell.down].collides ? 1 : 0})`,
          // Short of full colour, so that the theme's ink stays readable on every cell.
          fillOpacity: (cell) => 0.06 + 0.54 * cell.strength,
          ariaLabel: "title",
        },
      ),
      Plot.text(
        cells.filter((cell) => cell.value !== 0),
        { x, y, text: (cell) => brief(cell.value, room), fill: INK },
      ),
      Plot.text(
        rows.filter((term) => !term.collides),
        { ...names, fill: INK },
      ),
      Plot.text(
        rows.filter((term) => term.collides),
        { ...names, fill: COLLISION_COLOUR, fontWeight: 600 },
      ),
      Plot.text(rows, {
        ...aside,
        y,
        text: ({ weight, slot }: Term) =>
          weight === undefined ? String(slot) : `× ${formatNumber(weight, 2)}`,
        fill: isWeighted ? INK : FAINT_INK,
      }),
      Plot.text([isWeighted ? "IDF" : "slot"], { ...above, ...aside, text: String }),
      Plot.text(numbers, { ...above, x, text: "text" }),
      Plot.text(headings, {
        ...above,
        x: (_, at) => at * (count + 2) + count / 2,
        text: String,
        dy: -24,
        fill: INK,
        fontWeight: 600,
      }),
      Plot.tip(cells, Plot.pointer({ x, y, title: "title" })),
    ],
  };
}
