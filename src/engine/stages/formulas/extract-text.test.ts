import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({
  name: ["Bafo, Mr. Ken", "Lumi, Mrs. Ada", "Tev, Mr. Po", "Oro, Mr. Al", "Wu (a+b)"],
});
const extract = (params) =>
  fit(table, { stage: "ExtractText", params: { inputCol: "name", outputCol: "y", ...params } });

test("ExtractText finds a title by itself, and names the rows without one", async () => {
  const { output, last } = await drop("ExtractText", table);
  expect(cellsOf(output, "Title")).toEqual(["Mr", "Mrs", "Mr", "Mr", null]);
  expect(last.notices[0].message).toContain("“Wu (a+b)” (row 5)");
});

test("marks are plain text, either may be left out, and a pattern needs no group", async () => {
  expect(cellsOf((await extract({ after: "(a+", before: ")" })).output, "y")[4]).toBe("b");
  expect(cellsOf((await extract({ before: "," })).output, "y")[0]).toBe("Bafo");
  expect(cellsOf((await extract({ after: "." })).output, "y")[1]).toBe("Ada");
  expect(cellsOf((await extract({ pattern: "^.." })).output, "y")[2]).toBe("Te");
  await expect(extract({})).rejects.toThrow("Nothing says which part");
  await expect(extract({ pattern: "(" })).rejects.toThrow("is not valid");
});
