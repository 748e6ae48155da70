import { sparkForm } from "../../export/spark/form";
import { select, sqlText } from "../../export/spark/sql";
import { getColumn } from "../../table/table";
import { unpivot } from "./unpivot";

/** `stack` works row by row and keeps missing values, and unlike UNPIVOT it takes any text as a name. */
export const unpivotInSpark = sparkForm(unpivot, (cell) => {
  const { inputCols, nameCol, valueCol } = cell.params;
  const kept = cell.columnNames("output").slice(0, -2);
  cell.replaceTable();
  const values = getColumn(cell.run.output, valueCol);
  const valueOf = (name: string): string =>
    values.type === "date" && values.hasTime ? `timestamp(${cell.value(name)})` : cell.value(name);
  const pairs = inputCols.map((name) => `${sqlText(name)}, ${valueOf(name)}`);
  const perLine = Math.ceil(pairs.length / 8);
  const listed = pairs.map((pair, at) => (at % perLine === 0 ? `\n    ${pair}` : ` ${pair}`));
  const stacked = `stack(${pairs.length},${listed.join(",")}) AS (${cell.names.sql(nameCol)}, ${cell.names.sql(valueCol)})`;
  cell.addSql(select([...kept.map((name) => cell.names.sql(name)), stacked]));
});
