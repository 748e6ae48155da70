import { type ReactElement, type ReactNode, useState } from "react";
import { Dialog, Popover } from "react-aria-components";
import { flushSync } from "react-dom";
import { cellKindOf, cellName } from "../../cells/kinds";
import {
  type Figure,
  FIGURE_LABELS,
  type FigureName,
  isAboutCell,
  writeFigure,
} from "../../engine/notebook/figures";
import type { Cell } from "../../engine/notebook/schema";
import type { Offer } from "../../engine/quotes/fitted-figures";
import type { ColumnType } from "../../engine/table/column";
import type { Anchored } from "../common/PopoverButton";
import { Select } from "../common/Select";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { LiveFigure } from "./LiveFigure";
import { quotedCell, useQuoted } from "./useQuoted";

const ROUNDINGS = ["Automatic", "0", "1", "2", "3", "4"].map((label) => ({ value: label, label }));
const COUNTS: FigureName[] = ["rows", "columns", "missing", "distinct", "size", "stored"];

function suits(name: FigureName, type: ColumnType): boolean {
  if (name === "size" || name === "stored") return type === "vector";
  if (name === "value" || name === "distinct") return type !== "vector";
  return name === "missing" || type === "number";
}

function Field({ label, children }: { label: string; children: ReactNode }): ReactElement {
  return (
    <label className="field">
      <span className="field-label">{label}</span>
      {children}
    </label>
  );
}

/** The cells that can give this kind of figure. */
function useSubjects(name: FigureName): Cell[] {
  const cells = useNotebook((state) => state.notebook.cells);
  const { reports, stages } = useResults();
  return cells.filter((cell) => {
    if (name === "fitted") return reports.get(cell.id)?.stage?.learns;
    if (name !== "score") return cellKindOf(cell).givesTable;
    if (cell.kind === "stage") return stages.find(({ id }) => id === cell.stage)?.group === "Models";
    return cell.kind === "validation" || (cell.kind === "live" && cell.picture !== "geometry");
  });
}

/** Writes a live figure from a few choices, and shows what it would say. */
export default function FigureMenu({
  noteId,
  anchor,
  onClose,
  onInsert,
}: Anchored & { noteId: string; onInsert(source: string): void }): ReactElement {
  const cells = useNotebook((state) => state.notebook.cells);
  const [name, setName] = useState<FigureName>("mean");
  const [chosen, setChosen] = useState({ cellId: "", subject: "", row: "1", decimals: "Automatic" });
  const choose = (key: keyof typeof chosen) => (value: string) => setChosen({ ...chosen, [key]: value });

  const isOfCell = isAboutCell({ name });
  const subjects = useSubjects(name);
  const feeder = quotedCell(cells, noteId, { name: "rows", of: [] });
  const cell =
    subjects.find(({ id }) => id === chosen.cellId) ??
    subjects.find((one) => one === feeder) ??
    subjects.at(-1);
  const report = useResults((state) => state.reports.get(cell?.id ?? ""));
  const [offered] = useQuoted<Offer[]>(
    isOfCell && cell
      ? [{ cell, key: name + cell.id, call: (engine) => engine.figureOffers(name, cell) }]
      : [],
  );
  const needsSubject = name !== "rows" && name !== "columns";
  const fields = (report?.output?.fields ?? report?.inputFields ?? []).filter(({ type }) =>
    suits(name, type),
  );
  const offers = isOfCell
    ? (offered?.value ?? [])
    : fields.map((field) => ({ path: [field.name], label: field.name }));
  const offer =
    offers.find(({ label }) => label === chosen.subject) ??
    offers.find(({ label }) => report?.stage?.added.includes(label)) ??
    offers[0];
  const isRounded = !COUNTS.includes(name);
  const figure: Figure | undefined =
    cell && (offer || !needsSubject)
      ? {
          name,
          of: isOfCell ? [cell.id, ...offer.path] : needsSubject ? offer.path : [],
          after: isOfCell || cell === feeder ? undefined : cell.id,
          row: name === "value" ? Math.max(1, Math.round(Number(chosen.row))) : undefined,
          decimals: isRounded && chosen.decimals !== "Automatic" ? Number(chosen.decimals) : undefined,
        }
      : undefined;
  const lack = !cell
    ? `Add ${name === "score" ? "a model or “Does it help?”" : "a stage that learns"} first.`
    : offered?.isPending
      ? "Working…"
      : (offered?.refusal ?? "There is nothing of this kind here.");

  return (
    <Popover className="popover" placement="bottom start" triggerRef={anchor} isOpen onOpenChange={onClose}>
      <Dialog aria-label="Insert a live figure">
        <form
          className="figure-menu"
          onSubmit={(event) => {
            event.preventDefault();
            flushSync(onClose);
            onInsert(writeFigure(figure!));
          }}
        >
          <Field label="Figure">
            <Select
              value={name}
              options={Object.entries(FIGURE_LABELS).map(([value, label]) => ({ value, label }))}
              onChange={(value) => setName(value as FigureName)}
            />
          </Field>
          {cell && (
            <Field label={isOfCell ? "From" : "In the table after"}>
              <Select
                value={cell.id}
                options={subjects.map((one, at) => ({ value: one.id, label: `${at + 1}. ${cellName(one)}` }))}
                onChange={choose("cellId")}
              />
            </Field>
          )}
          {needsSubject && offer && (
            <Field label={isOfCell ? "Value" : "Column"}>
              <Select
                value={offer.label}
                options={offers.map(({ label }) => ({ value: label, label }))}
                onChange={choose("subject")}
              />
            </Field>
          )}
          <div className="row">
            {name === "value" && (
              <Field label="Row">
                <input
                  className="input"
                  type="number"
                  min={1}
                  required
                  value={chosen.row}
                  onChange={({ target }) => choose("row")(target.value)}
                />
              </Field>
            )}
            {isRounded && (
              <Field label="Decimal places">
                <Select value={chosen.decimals} options={ROUNDINGS} onChange={choose("decimals")} />
              </Field>
            )}
          </div>
          <div className="row">
            <p className="grow" role="status">
              {figure ? (
                <>
                  Now: <LiveFigure noteId={noteId} source={writeFigure(figure)} />
                </>
              ) : (
                lack
              )}
            </p>
            <button className="button button-primary" disabled={!figure}>
              Insert
            </button>
          </div>
        </form>
      </Dialog>
    </Popover>
  );
}
