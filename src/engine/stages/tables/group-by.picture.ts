import type { RawParams } from "../../problems";
import { cellLabel } from "../../table/labels";
import { rowsWhere } from "../../table/rows";
import type { Field } from "../../table/schema";
import { getColumn, type Table } from "../../table/table";

export interface GroupBar {
  label: string;
  row: number;
  isTest: boolean;
  /** One for each of `shown`. */
  values: number[];
}

/** A bar for each group, in its count and in one chosen summary. */
export interface GroupBarsPicture {
  kind: "groupBars";
  rowsBefore: number;
  groupCount: number;
  summaries: string[];
  shown: string[];
  bars: GroupBar[];
  /** Which groups are drawn when there are too many. */
  cut: "largest" | "first";
}

declare module "../core/picture" {
  interface PictureKinds {
    groupBars: GroupBarsPicture;
  }
}

const MOST_BARS = 20;

/** `fields` are the output's summaries; the count is the one that has no source. */
export function groupBarsPicture(
  rowsBefore: number,
  output: Table,
  keys: readonly string[],
  fields: readonly Field[],
  choices: RawParams,
): GroupBarsPicture {
  const count = fields.find((field) => !field.sources?.length)?.name;
  const summaries = fields.map((field) => field.name).filter((name) => name !== count);
  const chosen = summaries.find((name) => name === choices.summary) ?? summaries.at(0);
  const shown = [count, chosen].filter((name) => name !== undefined);
  const columns = shown.map((name) => getColumn(output, name, "number").values);
  const rows = rowsWhere(output.rowCount, () => true);
  if (count !== undefined && rows.length > MOST_BARS)
    rows.sort((a, b) => columns[0][b] - columns[0][a] || a - b);
  const bars = Array.from(rows.slice(0, MOST_BARS).sort(), (row) => ({
    label: keys.map((name) => cellLabel(getColumn(output, name), row)).join(" · ") || "All rows",
    row,
    isTest: output.isTest?.[row] === 1,
    values: columns.map((values) => values[row]),
  }));
  const cut = count === undefined ? "first" : "largest";
  return { kind: "groupBars", rowsBefore, groupCount: output.rowCount, summaries, shown, bars, cut };
}
