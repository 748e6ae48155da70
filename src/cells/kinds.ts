import type { Cell, DataSource, Notebook } from "../engine/notebook/schema";
import { chart } from "./chart/chart";
import { compare } from "./compare/compare";
import { data } from "./data/data";
import type { CellKind, CellOf } from "./kind";
import { live } from "./live/live";
import { note } from "./note/note";
import { question } from "./question/question";
import { stage } from "./stage/stage";
import { validation } from "./validation/validation";

const KINDS: { [Kind in Cell["kind"]]: CellKind<CellOf<Kind>> } = {
  data,
  stage,
  chart,
  compare,
  live,
  validation,
  note,
  question,
};

export function cellKindOf<C extends Cell>(cell: C): CellKind<C> {
  return KINDS[cell.kind] as unknown as CellKind<C>;
}

export function cellName(cell: Cell): string {
  return cellKindOf(cell).name(cell);
}

/** The worker has something to do for it. */
export function isComputed(cell: Cell): boolean {
  const { takesTable, givesTable } = cellKindOf(cell);
  return takesTable || givesTable;
}

export function mapSources(cell: Cell, replace: (source: DataSource) => DataSource): Cell {
  return cellKindOf(cell).mapSources?.(cell, replace) ?? cell;
}

/** Every table that the notebook reads, the main one first. */
export function sourcesOf({ cells }: Pick<Notebook, "cells">): DataSource[] {
  const sources: DataSource[] = [];
  for (const cell of cells)
    mapSources(cell, (source) => {
      sources.push(source);
      return source;
    });
  return sources;
}
