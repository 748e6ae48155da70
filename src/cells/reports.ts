import type { ReadDecisions } from "../engine/io/read";
import type { Notice, Problem } from "../engine/problems";
import type { ValueAddress } from "../engine/stages/core/stage";
import type { StageDescription } from "../engine/stages/descriptions";
import type { Field } from "../engine/table/schema";
import type { FirstRows } from "../engine/task";

export interface TableShape {
  rowCount: number;
  fields: readonly Field[];
}

/** All that the page knows of a cell's result. It asks for rows and charts separately. */
export interface CellReport {
  cellId: string;
  /** "empty" is a data cell with no table chosen; "blocked" waits for an earlier cell. */
  status: "done" | "off" | "failed" | "blocked" | "empty";
  /** Changes whenever the result does, so views know when to ask again. */
  revision: string;
  inputFields: readonly Field[];
  output?: TableShape;
  /** The table that a stage reads beside its input. */
  other?: TableShape;
  notices: readonly Notice[];
  problem?: Problem;
  data?: {
    decided: ReadDecisions;
    missingCells: number;
    fileRows: number;
    testRows: number;
    testSummary?: string;
  };
  stage?: {
    added: string[];
    /** How many of them, the first, take the place of an input. */
    replaced: number;
    removed: number;
    inputRows: number;
    trainingRows: number;
    formula?: string;
    learns: boolean;
    explains: boolean;
    example?: ValueAddress;
  };
}

/** How the worker talks back to the page. */
export interface EngineListener {
  /** First the scalers, then all. */
  stagesLoaded(stages: StageDescription[]): void;
  report(runId: number, report: CellReport): void;
  progress(runId: number, cellId: string, fraction: number): void;
  /** The top of the file that `tryData` is reading. */
  firstRows(first: FirstRows): void;
  /** Work that may never end has begun: replace the worker unless `limitEnded` follows in time. */
  limitBegan(cellId: string, milliseconds: number, message: string): void;
  limitEnded(): void;
  /** Code that loads on first use did not arrive. */
  partMissing(): void;
}

/** Errors lose their class and their fixes between threads, so expected ones travel as values. */
export type Attempt<T> = { value: T; problem?: undefined } | { problem: Problem; value?: undefined };
