import type { RawParams } from "../../problems";
import { cellLabel } from "../../table/labels";
import { getColumn, rowNumber, type Table } from "../../table/table";
import type { Task } from "../../task";
import type { ColumnChoice } from "./column-choice";
import type { SequenceParams } from "./sequence-params";
import { sequencesOf } from "./sequences";

export interface SequencePoint {
  row: number;
  /** Its place in the order: a time, or a row number. */
  label: string;
  before: number;
  after: number;
  isTest: boolean;
}

/** Some consecutive rows of one group, before and after a stage that looks back. */
export interface SequencePicture {
  kind: "sequence";
  input: string;
  output: string;
  choice?: ColumnChoice;
  /** Only the values that differ from the input's are new. */
  fills: boolean;
  orderCol?: string;
  /** Empty without groups. */
  group: string;
  /** The place of the first point among all rows, taken group after group. */
  start: number;
  /** Where the neighbouring pages start. */
  previous?: number;
  next?: number;
  rowCount: number;
  points: SequencePoint[];
}

declare module "./picture" {
  interface PictureKinds {
    sequence: SequencePicture;
  }
}

interface Subject extends Pick<SequencePicture, "input" | "output" | "choice" | "fills"> {
  /** How many rows back the stage looks, so that a page holds several windows. */
  reach: number;
}

const [FEWEST_POINTS, MOST_POINTS] = [60, 600];

export async function sequencePicture(
  run: { input: Table; output: Table; params: SequenceParams },
  { reach, ...subject }: Subject,
  choices: RawParams,
  task: Task,
): Promise<SequencePicture> {
  const { input: table, params } = run;
  const { rows, starts } = (await sequencesOf(table, params, task)).all;
  const before = getColumn(table, subject.input, "number").values;
  const after = getColumn(run.output, subject.output, "number").values;
  const pageSize = Math.min(MOST_POINTS, Math.max(FEWEST_POINTS, 5 * reach));
  const groupAt = (place: number): number => starts.findLastIndex((start) => start <= place);
  const pageOf = (place: number): number => place - ((place - (starts[groupAt(place)] ?? 0)) % pageSize);

  const firstFilled = subject.fills
    ? rows.findIndex((row) => Number.isNaN(before[row]) && !Number.isNaN(after[row]))
    : 0;
  const wanted = Number.isInteger(choices.start) ? (choices.start as number) : firstFilled;
  const start = pageOf(Math.max(0, Math.min(wanted, rows.length - 1)));
  const end = Math.min(start + pageSize, starts[groupAt(start) + 1] ?? 0);
  const order = params.orderCol === undefined ? undefined : getColumn(table, params.orderCol);
  return {
    kind: "sequence",
    ...subject,
    orderCol: params.orderCol,
    group: params.groupCols.map((name) => cellLabel(getColumn(table, name), rows[start])).join(" · "),
    start,
    previous: start > 0 ? pageOf(start - 1) : undefined,
    next: end < rows.length ? end : undefined,
    rowCount: rows.length,
    points: Array.from(rows.subarray(start, end), (row) => ({
      row,
      label: order ? cellLabel(order, row) : `row ${rowNumber(table, row)}`,
      before: before[row],
      after: after[row],
      isTest: table.isTest?.[row] === 1,
    })),
  };
}
