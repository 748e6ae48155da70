import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { sort } from "./sort";

export const sortInSpark = sparkForm(sort, (cell) => {
  const keys = cell.params.by.map(
    ({ column, order }) => `${cell.value(column)}${order === "descending" ? " DESC" : ""} NULLS LAST`,
  );
  // Spark's sort would leave ties in any order.
  cell.addSql(`${select(["*"])}\nORDER BY ${[...keys, "monotonically_increasing_id()"].join(", ")}`);
});
