import { expect, test } from "vitest";
import { LESSONS } from "../notebook/lessons";
import { unwatchedTask } from "../task";
import { loadLesson } from "../testing/lessons";
import { tableOf } from "../testing/tables";
import { previewLesson } from "./lesson-preview";

test("several columns are boxes on one axis, before and after", async () => {
  const table = tableOf({ a: [0, 1, 2, 4], b: [0, 10, 20, 40] });
  const cells = [{ kind: "stage", id: "s", stage: "MinMaxScaler", params: { inputCols: ["a", "b"] } }];
  const [before, after] = (await previewLesson({ cells }, table, undefined, unwatchedTask)).panels;
  expect([before.range, before.boxes.map((box) => box[3])]).toEqual([
    [0, 40],
    [0.1, 1],
  ]);
  expect([after.range, after.boxes.map((box) => box[3])]).toEqual([
    [0, 1],
    [1, 1],
  ]);
});

test.each(LESSONS)("$name has something to draw", async ({ name, preview }) => {
  const { notebook, loaded } = await loadLesson(name);
  if (preview) expect(notebook.cells.map(({ id }) => id)).toContain(preview);
  const { panels } = await previewLesson(notebook, loaded.table, preview, unwatchedTask);
  for (const { boxes, dots, sketch } of panels)
    expect((boxes ?? dots ?? sketch.bars ?? sketch.commonest).length).toBeGreaterThan(0);
});
