import { useEffect, useEffectEvent, useState } from "react";
import { cellIdOf, type Figure, parseFigure } from "../../engine/notebook/figures";
import type { Cell } from "../../engine/notebook/schema";
import type { Attempt, CellReport } from "../../cells/reports";
import { hiddenCells } from "../../cells/question/hidden";
import { useInterface } from "../store/interface";
import { feederOf } from "../store/cell-order";
import { useNotebook } from "../store/notebook";
import { useResults } from "../store/results";
import { ask, type Engine } from "../worker/client";

export interface Quotation<T> {
  value?: T;
  /** A few words on why there is no value. */
  refusal?: string;
  isPending: boolean;
}

interface Request<T> {
  cell: Cell | undefined;
  /** It is asked again when this changes. */
  key: string;
  call(engine: Engine, cell: Cell): Promise<Attempt<T | undefined>>;
}

function refusalFor(cell: Cell | undefined, report: CellReport | undefined): string | undefined {
  if (!cell) return "its cell has been deleted";
  if (report?.status === "done" || report?.status === "off") return undefined;
  if (!report) return "its cell has no result";
  return cell.kind === "data" ? "there is no table" : "a stage has no result";
}

/** Unlike `useAnswer` it asks about any number of cells, also those that are off, and waits out long work. */
export function useQuoted<T>(requests: Request<T>[]): Quotation<T>[] {
  const reports = useResults((state) => state.reports);
  const isRunning = useResults((state) => state.stale.size > 0);
  const key = JSON.stringify(
    requests.map((request) => [request.key, request.cell?.id, request.cell?.kind === "data" || request.cell]),
  );
  const [answer, setAnswer] = useState<{
    key?: string;
    reports?: object;
    byRequest: Map<string, Omit<Quotation<T>, "isPending">>;
  }>({
    byRequest: new Map(),
  });
  const askAll = useEffectEvent(async (signal: AbortSignal) => {
    const entries = requests.map(async ({ key: name, cell, call }) => {
      let refusal = refusalFor(cell, cell && reports.get(cell.id));
      let value: T | undefined;
      while (value === undefined && refusal === undefined && !signal.aborted) {
        const attempt = await ask((engine) => call(engine, cell!));
        [value, refusal] = [attempt.value, attempt.problem?.message];
      }
      return [name, { value, refusal }] as const;
    });
    return { key, reports, byRequest: new Map(await Promise.all(entries)) };
  });
  const isWanted = requests.length > 0 && !isRunning;
  useEffect(() => {
    const asking = new AbortController();
    if (isWanted) void askAll(asking.signal).then((next) => asking.signal.aborted || setAnswer(next));
    return () => asking.abort();
  }, [key, reports, isWanted]);
  const isPending = isRunning || answer.key !== key || answer.reports !== reports;
  return requests.map((request) => ({ ...answer.byRequest.get(request.key), isPending }));
}

/** The cell that a figure names, or else the one whose table reaches the note. */
export function quotedCell(cells: readonly Cell[], noteId: string, figure: Figure): Cell | undefined {
  const id = cellIdOf(figure);
  if (id !== undefined) return cells.find((cell) => cell.id === id);
  return feederOf(
    cells,
    cells.findIndex((cell) => cell.id === noteId),
  );
}

/** The present value of each figure, given as it is written. */
export function useFigures(noteId: string, sources: string[]): Quotation<string>[] {
  const cells = useNotebook((state) => (sources.length > 0 ? state.notebook.cells : undefined));
  const editedId = useInterface((state) => state.editedQuestionId);
  const hidden = hiddenCells(cells ?? [], editedId);
  return useQuoted(
    sources.map((source): Request<string> => {
      const figure = parseFigure(source);
      const subject = quotedCell(cells!, noteId, figure ?? { name: "rows", of: [] });
      // It would give away the answer to a prediction.
      if (subject && hidden.has(subject.id))
        return { key: `hidden ${source}`, cell: subject, call: async () => ({ value: "?" }) };
      return {
        key: source,
        cell: subject,
        call: async (engine, cell) =>
          figure ? engine.quote(figure, cell) : { problem: { message: `${source} is mistyped` } },
      };
    }),
  );
}
