import type { LoadedData } from "../../../data/loader";
import type { DataCell } from "../../../notebook/schema";
import type { Notice } from "../../../problems";
import type { PythonCode } from "../../python/literals";
import { py } from "../../python/template";
import type { FileAsRead } from "../../reading/rules";
import type { Names } from "../names";

/** What the parts of the script's `read` function are written from, and what they leave for the rest. */
export interface Reading {
  cell: DataCell;
  names: Names;
  notices: Notice[];
  /** Spark settings that the code needs. */
  settings: Map<string, string | boolean>;
}

export interface ReadingWithData extends Reading {
  loaded: LoadedData;
}

export function fileAsRead({ cell, loaded }: ReadingWithData): FileAsRead {
  return { decided: loaded.decided, options: cell.options ?? {}, table: loaded.original };
}

/** The argument of `read` that lets a table of test rows lack columns. */
export function optionalFor({ cell }: Reading): PythonCode | undefined {
  return cell.test?.kind === "table" ? py`optional` : undefined;
}

export function warn(reading: Reading, message: string): void {
  reading.notices.push({ level: "warning", message });
}

/** Python that tests whether `path` is the very file that the notebook was made with. */
export function isOwnFile({ cell }: Reading, path: PythonCode): PythonCode {
  if (cell.source?.kind === "typed") return py`${path} == "-"`;
  return py`Path(${path}).name == ${cell.source?.name ?? ""}`;
}
