import { expect, test } from "vitest";
import { unwatchedTask } from "../../task";
import { draw, rowsOf, tableWithRoles } from "../../testing/shapes";
import { fit } from "../../testing/stages";
import { digestStage } from "../stage-picture";

async function standardized(columns, inputCols) {
  const { last } = await fit(tableWithRoles(columns), {
    stage: "StandardScaler",
    params: { inputCols, withMean: true },
  });
  return (await digestStage(last, {}, undefined, unwatchedTask)).chart;
}

test("the answers to a form are no signal, although they have times", async () => {
  let time = 1.7e12;
  const answers = {
    Timestamp: rowsOf(300, (row) => new Date((time += 1e6 * draw(row, 1)))),
    ...Object.fromEntries([..."abc"].map((name, at) => [name, rowsOf(300, (row) => draw(row, 2 + at))])),
  };
  expect((await standardized(answers, [..."abc"])).type).toBe("rows");
});

test.each([
  [1e6, true],
  [100, false],
])("with a reading of %d in one signal, the lanes leave outliers out: %s", async (reading, pastOutliers) => {
  const wave = (period) => rowsOf(20_000, (row) => 100 + Math.sin(row / period));
  const log = {
    ts: rowsOf(20_000, (row) => 1.7e12 + 1000 * row),
    a: wave(50),
    b: wave(80),
    c: wave(30).with(900, reading),
  };
  expect(await standardized(log, [..."abc"])).toMatchObject({ type: "lines", pastOutliers });
});
