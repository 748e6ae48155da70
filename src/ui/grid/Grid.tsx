import { useVirtualizer } from "@tanstack/react-virtual";
import {
  type KeyboardEvent,
  type ReactElement,
  useEffect,
  useEffectEvent,
  useId,
  useMemo,
  useRef,
  useState,
  useLayoutEffect,
} from "react";
import type { ValueRequest } from "../../engine/summaries/explanation";
import type { GridRow, GridSort } from "../../engine/summaries/grid";
import type { Field } from "../../engine/table/schema";
import { shortLabels } from "../../engine/wording";
import type { TableShape } from "../../cells/reports";
import { CellEditor } from "./CellEditor";
import { GridCell } from "./GridCell";
import { GridFooter } from "./GridFooter";
import { GridHeading } from "./GridHeading";
import {
  besideSources,
  clamp,
  gridHeight,
  HEADER_HEIGHT,
  LONGEST_NAME,
  ROW_HEIGHT,
  VISIBLE_ROWS,
} from "./layout";
import { useColumnWidths } from "./useColumnWidths";
import { useGridContent } from "./useGridContent";
import { useRowScroll } from "./useRowScroll";
import "./grid.css";

interface Props {
  cellId: string;
  label: string;
  shape: TableShape;
  added?: readonly string[];
  onPick?(value: ValueRequest): void;
  editing?: GridEditing;
}

export interface GridEditing {
  /** Rows from here on cannot be changed. */
  rowLimit: number;
  /** The column to open at. */
  lastEdited?: string;
  isEdited(row: number, column: string): boolean;
  /** Gives back what it wanted instead, if it cannot take the text. */
  save(row: number, field: Field, text: string): string | undefined;
}

const RESIZE_STEP = 24;
const NONE: readonly string[] = [];

const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-VISIBLE_ROWS, 0],
  PageDown: [VISIBLE_ROWS, 0],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

export function Grid({ cellId, label, shape, added = NONE, onPick, editing }: Props): ReactElement {
  const { rowCount } = shape;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const isNew = useMemo(() => new Set(added), [added]);
  const fields = useMemo(() => besideSources(shape.fields, isNew), [shape.fields, isNew]);
  const shortNames = useMemo(
    () =>
      shortLabels(
        fields.map((field) => field.name),
        LONGEST_NAME,
      ),
    [fields],
  );
  const [wantedSort, setSort] = useState<GridSort>();
  // Row −1 is the header.
  const [active, setActive] = useState<{ row: number; column: number; isEditing?: boolean }>({
    row: -1,
    column: 0,
  });
  const sort = fields.some((field) => field.name === wantedSort?.column) ? wantedSort : undefined;

  const [showsAllDigits, setShowsAllDigits] = useState(false);
  const widths = useColumnWidths();

  const gutter = 24 + 8 * String(rowCount).length;
  // oxlint-disable-next-line react/incompatible-library -- the virtualizer is read on every render
  const across = useVirtualizer({
    horizontal: true,
    count: fields.length,
    getScrollElement: () => scroller.current,
    estimateSize: (at) => widths.widthOf(fields[at]),
    getItemKey: useMemo(() => (at: number) => fields[at].name, [fields]),
    paddingStart: gutter,
    scrollPaddingStart: gutter,
    overscan: 2,
    // A guess at the width saves drawing the grid twice.
    initialRect: { width: 0.75 * innerWidth, height: 0 },
  });
  const columns = across.getVirtualItems();
  const names = columns.map(({ index }) => fields[index].name);

  const { height, firstRow, places, topOf, scrollToRow, onScroll } = useRowScroll(scroller, rowCount);
  const { rowAt, cellAt, headings, hasRows, isPending } = useGridContent(cellId, names, firstRow, sort);
  // Drawn empty together with the cell around it, the grid would make one long task.
  const [drawnColumns, drawnPlaces] = hasRows ? [columns, places] : [[], []];

  const textOf = (cell: GridRow["cells"][number] | undefined, { type }: Field): string | undefined =>
    (showsAllDigits && (type === "number" || type === "vector") && cell?.full) || cell?.text;
  useEffect(() => {
    const numbers = columns
      .map(({ index }) => fields[index])
      .filter(({ type }) => type === "number" || type === "date");
    const lengthIn = (field: Field): number =>
      Math.max(0, ...places.map((place) => textOf(cellAt(place, field.name), field)?.length ?? 0));
    widths.fit(numbers.map((field) => [field.name, lengthIn(field)]));
  });
  useLayoutEffect(() => across.measure(), [across, widths.version]);

  const showFirstNew = useEffectEvent(() => {
    const first = fields.findIndex((field) => isNew.has(field.name) || field.name === editing?.lastEdited);
    // The column in front is usually its source.
    if (first > 1) across.scrollToIndex(first - 1, { align: "start" });
  });
  useEffect(() => showFirstNew(), []);

  const closeEditor = (): void => {
    if (scroller.current?.contains(document.activeElement)) scroller.current.focus({ preventScroll: true });
    setActive((now) => ({ ...now, isEditing: false }));
  };

  const choose = (row: number, column: number): void => {
    const { name, type } = fields[column];
    const canEdit =
      editing && type !== "vector" && type !== "tokens" && (rowAt(row)?.row ?? Infinity) < editing.rowLimit;
    // A second click opens the editor, which serves a double click and a second tap alike.
    setActive({ row, column, isEditing: canEdit && row >= 0 && isActive(row, column) });
    if (row < 0)
      setSort(
        sort?.column !== name
          ? { column: name, descending: false }
          : sort.descending
            ? undefined
            : { column: name, descending: true },
      );
    else if (rowAt(row)) onPick?.({ column: name, row: rowAt(row)!.row });
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const field = fields[active.column];
    if (event.key === "ContextMenu" || (event.altKey && event.key === "ArrowDown")) {
      document.getElementById(idOf(-1, active.column))?.querySelector("button")?.click();
    } else if (event.shiftKey && field && (event.key === "ArrowLeft" || event.key === "ArrowRight")) {
      widths.resize(field.name, widths.widthOf(field) + RESIZE_STEP * MOVES[event.key][1]);
    } else if (event.key === "Enter" || event.key === " ") {
      choose(active.row, active.column);
    } else if (Object.hasOwn(MOVES, event.key)) {
      const [down, right] = MOVES[event.key];
      const [row, column] = [
        clamp(active.row + down, -1, rowCount - 1),
        clamp(active.column + right, 0, fields.length - 1),
      ];
      setActive({ row, column });
      across.scrollToIndex(column);
      scrollToRow(row);
    } else return;
    event.preventDefault();
  };

  const idOf = (row: number, column: number): string => `${id}-${row}-${column}`;
  const isActive = (row: number, column: number): boolean => active.row === row && active.column === column;
  const isActiveDrawn =
    (active.row < 0 || drawnPlaces.includes(active.row)) &&
    drawnColumns.some(({ index }) => index === active.column);
  const width = across.getTotalSize();
  const pickedField = fields[active.column];
  const picked = pickedField && cellAt(active.row, pickedField.name);
  const isCut =
    picked &&
    (picked.isRounded || (picked.full ?? picked.text).length * 7 > widths.widthOf(pickedField) - 20);
  return (
    <div>
      <div
        ref={scroller}
        className="grid fades"
        role="grid"
        tabIndex={0}
        aria-label={label}
        aria-rowcount={rowCount + 1}
        aria-colcount={fields.length + 1}
        aria-busy={isPending && fields.length > 0}
        aria-activedescendant={isActiveDrawn ? idOf(active.row, active.column) : undefined}
        style={{ height: gridHeight(rowCount) }}
        onScroll={onScroll}
        onKeyDown={onKeyDown}
      >
        <div
          role="row"
          aria-rowindex={1}
          className="grid-row grid-header"
          style={{ width, height: HEADER_HEIGHT }}
        >
          <div role="columnheader" aria-colindex={1} className="grid-number" style={{ width: gutter }}>
            <span className="visually-hidden">Row</span>
          </div>
          {drawnColumns.map(({ index, key, start: left, size }) => (
            <GridHeading
              key={key}
              id={idOf(-1, index)}
              index={index}
              field={fields[index]}
              shortName={shortNames[index]}
              heading={headings?.get(fields[index].name)}
              sort={sort}
              isNew={isNew.has(fields[index].name)}
              isActive={isActive(-1, index)}
              cellId={cellId}
              left={left}
              width={size}
              onSort={() => choose(-1, index)}
              onResize={(wanted) => widths.resize(fields[index].name, wanted)}
            />
          ))}
        </div>
        <div role="rowgroup" className="grid-body" style={{ width, height }}>
          {drawnPlaces.map((place) => {
            const row = rowAt(place);
            return (
              <div
                key={place}
                role="row"
                aria-rowindex={place + 2}
                className="grid-row"
                data-test={row?.isTest}
                data-selected={row?.isSelected}
                style={{ top: topOf(place), height: ROW_HEIGHT }}
              >
                <div role="rowheader" aria-colindex={1} className="grid-number" style={{ width: gutter }}>
                  {row?.number ?? "…"}
                </div>
                {columns.map(({ index, key, start: left, size }) => {
                  const field = fields[index];
                  const cell = cellAt(place, field.name);
                  const editor = row && editing && active.isEditing && isActive(place, index) && (
                    <CellEditor
                      label={`${field.name}, row ${row.number}`}
                      text={cell?.full ?? cell?.text ?? ""}
                      onSave={(text) => editing.save(row.row, field, text)}
                      onClose={closeEditor}
                    />
                  );
                  return (
                    <GridCell
                      key={key}
                      id={idOf(place, index)}
                      index={index}
                      field={field}
                      cell={cell}
                      text={textOf(cell, field)}
                      isNew={isNew.has(field.name)}
                      isActive={isActive(place, index)}
                      isEdited={(row && editing?.isEdited(row.row, field.name)) ?? false}
                      style={{ left, width: size }}
                      editor={editor}
                      onClick={() => choose(place, index)}
                    />
                  );
                })}
              </div>
            );
          })}
        </div>
      </div>
      <GridFooter
        picked={
          isCut
            ? {
                place: `${pickedField.name}, row ${rowAt(active.row)!.number}`,
                text: picked.full ?? picked.text,
              }
            : undefined
        }
        hasRounded={places.some((place) => names.some((name) => cellAt(place, name)?.isRounded))}
        showsAllDigits={showsAllDigits}
        onToggleDigits={() => setShowsAllDigits(!showsAllDigits)}
      />
    </div>
  );
}
