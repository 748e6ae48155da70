import { expect, test } from "vitest";
import { suggestParams } from "../../pipeline/propose";
import { where } from "../../testing/cleaning";
import { fit, lastPicture } from "../../testing/stages";
import { tableOf } from "../../testing/tables";
import { STAGES } from "../registry";

const ours = STAGES.filter(
  ({ id, group }) => /Clean|Reshape/.test(group) && !["Imputer", "Join", "Sample"].includes(id),
);

test.each(ours.map((stage) => [stage.id, stage]))(
  "%s runs and draws as suggested on an awkward table",
  async (id, stage) => {
    const table = tableOf({
      ["__proto__"]: [-3, null, 8, 8],
      count: [0, 0, 0, 0],
      constructor: ["a", null, "b", "b"],
    });
    const result = await fit(table, { stage: id, params: suggestParams(stage, table, new Map()) });
    expect(result.output.rowCount).toBeGreaterThan(0);
    expect((await lastPicture(result)).kind).not.toBe("beforeAfter");
  },
);

test("dropped rows are shown by their numbers in the loaded table", async () => {
  const table = tableOf({ a: [0, 1, 2, 3, 1], b: [1, 5, null, null, 5] });
  const missing = await lastPicture(
    await fit(table, where("a", ">", "0"), { stage: "DropMissing", params: {} }),
  );
  expect(missing).toMatchObject({
    stay: 2,
    go: 2,
    causes: [{ label: "no b", count: 2 }],
    header: ["b", "a"],
  });
  expect(missing.examples.map((row) => row.number)).toEqual([3, 4]);
  const repeated = await lastPicture(
    await fit(table, where("a", ">", "0"), { stage: "DropDuplicates", params: {} }),
  );
  expect(repeated.examples).toMatchObject([{ number: 5, why: "repeats row 2" }]);
});
