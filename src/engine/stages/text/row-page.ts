import type { RawParams } from "../../problems";

/** The few rows that a picture shows in full. The choice `first` turns the page. */
export interface RowPage {
  first: number;
  size: number;
  rowCount: number;
}

export function rowPage(rowCount: number, size: number, choices: RawParams): [RowPage, rows: number[]] {
  const wanted = Number(choices.first);
  const first = Number.isInteger(wanted) && wanted >= 0 && wanted < rowCount ? wanted : 0;
  const rows = Array.from({ length: Math.min(size, rowCount - first) }, (_, at) => first + at);
  return [{ first, size, rowCount }, rows];
}
