import { expect, test } from "vitest";
import { explainValue } from "../../summaries/explanation";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({ u: [1, 4, null, 6], v: [2, 5, 3, 1], vector: [[1], [2], [3], [4]] });
const sql = (statement) => ({ stage: "SQLTransformer", params: { statement } });

test("SQLTransformer keeps the rows where the condition is true, and any kind of column", async () => {
  const { output, last } = await fit(table, sql("SELECT vector, u * v AS w FROM __THIS__ WHERE u > 1"));
  expect(cellsOf(output, "vector")).toEqual([[2], [4]]);
  expect(cellsOf(output, "w")).toEqual([20, 6]);
  expect(explainValue(last, { column: "w", row: 1 })).toMatchObject({
    subject: "row 4, w",
    working: "6 * 1",
  });
});

test.each([
  ["SELECT u FROM __THIS__ GROUP BY u", /GROUP BY is not supported.*GroupBy/],
  ["SELECT count(*) FROM __THIS__", /COUNT is not supported.*GroupBy/],
  ["SELECT avg(u) AS m FROM __THIS__", /one row at a time/],
  ["SELECT * FROM __THIS__ a JOIN other b ON a.u = b.u", /JOIN is not supported/],
  ["SELECT DISTINCT u FROM __THIS__", /DropDuplicates/],
  ["SELECT * FROM __THIS__ WHERE u > 1 ORDER BY u", /Sort/],
  ["SELECT * FROM __THIS__ LIMIT 2", /LIMIT is not supported/],
  ["DROP TABLE t", /DROP is not supported/],
  ["SELECT * FROM sales", /no table “sales”/],
  ["SELECT *, u FROM __THIS__", /two columns named “u”/],
  ["SELECT * FROM __THIS__ WHERE u", /WHERE needs true or false/],
])("it refuses %s", (statement, message) => expect(fit(table, sql(statement))).rejects.toThrow(message));
