import { columnsWithRole } from "../../table/roles";
import { columnsOfType, type Table } from "../../table/table";
import { PLAIN_TYPES } from "./column-lists";
import { param } from "./params";

/** Which rows come before a row, for a stage that looks back. */
export interface SequenceParams {
  orderCol: string | undefined;
  groupCols: string[];
}

export const sequenceParams = {
  orderCol: param.optional(
    param.column({
      label: "In the order of",
      help: "Usually a time. Ties, and all rows if none is chosen, keep the table's order. Missing values come last.",
      accepts: PLAIN_TYPES,
    }),
  ),
  groupCols: param.columns({
    label: "Within each",
    help: "A row looks only at rows that equal it in these columns, such as those of one sensor.",
    accepts: PLAIN_TYPES,
    default: [],
  }),
};

export function suggestOrder(table: Table): string | undefined {
  const isPlain = ({ type }: { type: string }): boolean => type === "number" || type === "date";
  return (columnsWithRole(table, "time").find(isPlain) ?? columnsOfType(table, "date")[0])?.name;
}
