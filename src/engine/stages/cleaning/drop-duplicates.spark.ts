import { py } from "../../export/python/template";
import { sparkForm } from "../../export/spark/form";
import { select } from "../../export/spark/sql";
import { sqlNames } from "../core/columns.spark";
import { splitMark } from "../core/row-order.spark";
import { comparedColumns, comparedInCode } from "./columns.spark";
import { dropDuplicates } from "./drop-duplicates";

/** Spark's own dropDuplicates keeps any one of the equal rows, and shuffles the rest. */
export const dropDuplicatesInSpark = sparkForm(dropDuplicates, (cell) => {
  const { inputCols = [] } = cell.params;
  const [place, copy] = [cell.temporary("_place"), cell.temporary("_copy")];
  const mark = splitMark(cell);
  if (inputCols.length === 0) {
    cell.useWholeTable();
    // SQL would have to name every column.
    if (cell.isCode && !mark && !(cell.isSnippet && cell.plan.run))
      return cell.addFunction(
        py`first_of_equals(df, ${comparedInCode(cell, inputCols) ?? py`df.columns`}, ${place})`,
      );
  }
  const keys = comparedColumns(cell, inputCols).map((name) => cell.value(name));
  const placed = select(["*", `monotonically_increasing_id() AS ${place}`]);
  const order = mark ? `${mark} = 'test', ${place}` : place;
  const counted = select(
    ["*", `row_number() OVER (PARTITION BY ${keys.join(", ")} ORDER BY ${order}) AS ${copy}`],
    `(${placed})`,
  );
  const kept = cell.isCode ? ["*"] : sqlNames(cell, cell.columnNames("output"));
  cell.addSql(`${select(kept, `(${counted})`)}\nWHERE ${copy} = 1 ORDER BY ${place}`);
  if (cell.isCode) cell.dropTemporary([place, copy]);
});
