import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { comparedColumns, plainNames, sqlNames } from "./columns.spark";
import { dropDuplicates } from "./drop-duplicates";

/** Spark's own dropDuplicates keeps any one of the equal rows, and shuffles the rest. */
export const dropDuplicatesInSpark = sparkForm(dropDuplicates, (cell) => {
  const { inputCols = [] } = cell.params;
  const [place, copy] = [cell.names.temporary("_place"), cell.names.temporary("_copy")];
  if (cell.isScript) {
    const chosen = cell.plan.run?.input.isTest ? comparedColumns(cell, inputCols) : inputCols;
    const keys = chosen.length > 0 ? plainNames(cell, chosen) : py`df.columns`;
    return cell.addFunction(py`first_of_equals(df, ${keys}, ${place})`);
  }
  const keys = comparedColumns(cell, inputCols).map((name) => cell.value(name));
  const placed = select(["*", `monotonically_increasing_id() AS ${place}`]);
  const counted = select(
    ["*", `row_number() OVER (PARTITION BY ${keys.join(", ")} ORDER BY ${place}) AS ${copy}`],
    `(${placed})`,
  );
  cell.addSql(
    `${select(sqlNames(cell, cell.columnNames("output")), `(${counted})`)}\nWHERE ${copy} = 1 ORDER BY ${place}`,
  );
});
