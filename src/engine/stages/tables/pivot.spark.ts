import { sparkForm } from "../../export/spark/form";
import { getColumn } from "../../table/table";
import { placedRows } from "../core/row-order.spark";
import { sqlValue } from "../core/typed-values.spark";
import { addGrouped } from "./group-keys.spark";
import { pivot } from "./pivot";

export const pivotInSpark = sparkForm(pivot, (cell) => {
  const { groupCols, nameCol, valueCol, function: combine } = cell.params;
  const [column, value] = [getColumn(cell.run.input, nameCol), cell.value(valueCol)];
  const place = combine === "first" ? cell.temporary("_place") : undefined;
  const cells = cell.fitted.names.map((name) => {
    const isNamed = `${cell.value(nameCol)} = ${sqlValue(column, name)}`;
    if (place) return `min_by(${value}, ${place}) FILTER (WHERE ${isNamed} AND ${value} IS NOT NULL)`;
    const combined = `${combine}(${value}) FILTER (WHERE ${isNamed})`;
    return combine === "count" ? `double(${combined})` : combined;
  });
  if (cell.refits) cell.notice("info", "It makes the columns that the notebook learned, whatever the data.");
  addGrouped(cell, groupCols, cells, place && placedRows(place));
});
