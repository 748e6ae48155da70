import { expect, test } from "vitest";
import { drop } from "../../testing/formulas";
import { fit } from "../../testing/stages";
import { cellsOf, tableOf } from "../../testing/tables";

const table = tableOf({ city: ["New York", " new\u00a0 york\t", "  ", null], tidy: ["A", "B", "A", "B"] });

test("TrimText starts on the untidy columns, and merges their variants", async () => {
  const { output } = await drop("TrimText", table);
  expect(cellsOf(output, "city")).toEqual(["new york", "new york", null, null]);
  expect(cellsOf(output, "tidy")).toEqual(["A", "B", "A", "B"]);
});

test("it can leave the inside as it is", async () => {
  const { output } = await fit(table, {
    stage: "TrimText",
    params: { inputCol: "city", collapseSpaces: false },
  });
  expect(cellsOf(output, "city_Trimmed")[1]).toBe("new\u00a0 york");
});
