import { useVirtualizer } from "@tanstack/react-virtual";
import { type ReactElement, useCallback, useMemo, useRef, useState } from "react";
import type { Field } from "../../engine/table/schema";
import { countOf, shortLabels } from "../../engine/wording";
import { NoticeLine } from "../cells/Notices";
import { Icon } from "../common/Icon";
import { useWidth } from "../common/useWidth";
import { endOfPreparation } from "../store/column-actions";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { useAnswer } from "../worker/useAnswer";
import { ColumnMenu } from "./ColumnMenu";
import { orderedFacts, type OverviewKey, type OverviewSort, STARTS_DESCENDING } from "./overview-order";
import { OverviewRow } from "./OverviewRow";
import { TargetChoice } from "./TargetChoice";
import "./overview.css";

const ROW_HEIGHT = 42;
const HEADER_HEIGHT = 34;
const VISIBLE_ROWS = 10.5;
/** Sketches are fetched in whole pages around the view, so that most scrolling needs no answer from the worker. */
const PAGE = 20;

const HEADINGS: { key: OverviewKey; label: string; help?: string; isNumeric?: boolean }[] = [
  { key: "name", label: "Column" },
  {
    key: "role",
    label: "Role",
    help: "Roles guide suggestions and charts. They never change a stage's result.",
  },
  { key: "kind", label: "Distribution", help: "Ticks under a histogram mark rare values. Sorts by kind." },
  { key: "missing", label: "Missing" },
  { key: "distinct", label: "Distinct", help: "How many different values it has.", isNumeric: true },
  {
    key: "skewness",
    label: "Skewness",
    help: "0 is symmetric. Above 1 there is a long right tail.",
    isNumeric: true,
  },
  {
    key: "toTarget",
    label: "To target",
    help: "The relation to the target in the training rows. 0 is none.",
  },
  { key: "advice", label: "Suggestion" },
];

export interface ColumnsProps {
  cellId: string;
  fields: readonly Field[];
  selected: readonly string[];
  onSelect(names: string[]): void;
}

export default function Overview({ cellId, fields, selected, onSelect }: ColumnsProps): ReactElement {
  const [search, setSearch] = useState("");
  const [sort, setSort] = useState<OverviewSort>();
  const { value, problem, isPending } = useAnswer(cellId, "overview", (engine) => engine.overview(cellId));
  const cells = useNotebook((state) => state.notebook.cells);
  const endId = useResults(() => endOfPreparation(cells, cellId));
  const { value: advice, isPending: isAdvising } = useAnswer(
    endId,
    cellId,
    (engine) => engine.advice(cellId, endId),
    !isPending,
  );

  const [measured, width] = useWidth();
  const fieldsByName = useMemo(() => new Map(fields.map((field) => [field.name, field])), [fields]);
  const rows = useMemo(
    () =>
      orderedFacts(value?.columns.filter(({ name }) => fieldsByName.has(name)) ?? [], search, sort, advice),
    [value, fieldsByName, search, sort, advice],
  );
  const shortNames = useMemo(
    () =>
      shortLabels(
        rows.map(({ name }) => name),
        Math.max(13, Math.floor(width / 44)),
      ),
    [rows, width],
  );
  const scroller = useRef<HTMLDivElement>(null);
  // oxlint-disable-next-line react/incompatible-library -- the virtualizer is read on every render
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 3,
  });
  const items = list.getVirtualItems();
  const start = Math.max(0, (Math.floor((items[0]?.index ?? 0) / PAGE) - 1) * PAGE);
  const near = rows.slice(start, start + 3 * PAGE).map(({ name }) => name);
  const { value: headings, isPending: isSketching } = useAnswer(
    cellId,
    near,
    (engine) => engine.headings(cellId, near),
    !isPending,
  );

  const isSelected = useMemo(() => new Set(selected), [selected]);
  const lastClicked = useRef<string>(undefined);
  const select = useCallback(
    (index: number, isRange: boolean) => {
      const anchor = isRange ? rows.findIndex(({ name }) => name === lastClicked.current) : -1;
      const range =
        anchor < 0 ? [rows[index]] : rows.slice(Math.min(anchor, index), Math.max(anchor, index) + 1);
      const names = range.map(({ name }) => name);
      lastClicked.current = rows[index].name;
      onSelect(
        isSelected.has(rows[index].name)
          ? selected.filter((name) => !names.includes(name))
          : [...new Set([...selected, ...names])],
      );
    },
    [rows, selected, isSelected, onSelect],
  );
  const isAllSelected = rows.length > 0 && rows.every(({ name }) => isSelected.has(name));
  const sortBy = (key: OverviewKey): void => {
    setSort(
      sort?.key !== key
        ? { key, isReversed: false }
        : sort.isReversed
          ? undefined
          : { key, isReversed: true },
    );
    scroller.current?.scrollTo({ top: 0 });
  };

  if (problem) return <NoticeLine cellId={cellId} level="error" problem={problem} />;
  return (
    <>
      <div ref={measured} className="overview-bar">
        <input
          className="input"
          type="search"
          aria-label="Search columns"
          placeholder={`Search ${countOf(fields.length, "column")}`}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <TargetChoice fields={fields} target={value?.target} />
        {selected.length > 0 && (
          <>
            <ColumnMenu
              cellId={cellId}
              className="button button-primary"
              fields={fields.filter(({ name }) => isSelected.has(name))}
            >
              Use {countOf(selected.length, "column")}
              <Icon name="down" />
            </ColumnMenu>
            <button className="link" onClick={() => onSelect([])}>
              Clear
            </button>
          </>
        )}
      </div>
      <div
        ref={scroller}
        role="table"
        className="overview fades"
        aria-label="Columns"
        aria-rowcount={rows.length + 1}
        aria-busy={isPending}
        style={{ height: HEADER_HEIGHT + Math.min(fields.length, VISIBLE_ROWS) * ROW_HEIGHT + 4 }}
      >
        <div role="row" aria-rowindex={1} className="overview-row overview-header">
          <span role="columnheader">
            <input
              type="checkbox"
              aria-label={search ? "Select the matching columns" : "Select all columns"}
              checked={isAllSelected}
              onChange={() => onSelect(isAllSelected ? [] : rows.map(({ name }) => name))}
            />
          </span>
          {HEADINGS.map(({ key, label, help, isNumeric }) => {
            const isDescending = STARTS_DESCENDING.includes(key) !== sort?.isReversed;
            const order = sort?.key !== key ? undefined : isDescending ? "descending" : "ascending";
            return (
              <span
                key={key}
                role="columnheader"
                aria-sort={order}
                className={isNumeric ? "numeric" : undefined}
              >
                <button title={help} onClick={() => sortBy(key)}>
                  {label}
                  {order && <span aria-hidden="true">{isDescending ? "↓" : "↑"}</span>}
                </button>
              </span>
            );
          })}
        </div>
        <div
          role="rowgroup"
          className="overview-body"
          aria-busy={isAdvising || isSketching}
          style={{ height: list.getTotalSize() }}
        >
          {items.map(({ index, start: top }) => {
            const { name } = rows[index];
            return (
              <OverviewRow
                key={name}
                cellId={cellId}
                facts={rows[index]}
                field={fieldsByName.get(name)!}
                shortName={shortNames[index]}
                rowCount={value!.rowCount}
                heading={headings?.get(name)}
                advice={advice?.get(name)}
                hasTarget={value!.target !== undefined}
                index={index}
                top={top}
                isSelected={isSelected.has(name)}
                onSelect={select}
              />
            );
          })}
        </div>
      </div>
      {value && rows.length === 0 && (
        <p className="muted overview-empty">No column has this name, role or kind.</p>
      )}
    </>
  );
}
