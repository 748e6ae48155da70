import { STAGE_GROUPS } from "../src/engine/stages/core/stage";
import { describeStages } from "../src/engine/stages/descriptions";
import { STAGES } from "../src/engine/stages/registry";
import { expect, test } from "./test";

const sampleFor = ({ id, group }) => {
  if (id === "DateParts") return "seattle-weather.csv";
  if (id === "MinHashLSH" || id === "SplitText" || (group === "Text" && id !== "FeatureHasher"))
    return "messages.csv";
  return group === "Reshape a distribution" ? "countries.csv" : "penguins.csv";
};

async function tryStage(app, stage) {
  await app.openStages(sampleFor(stage));
  const cell = await app.addStage(stage.id);
  if (stage.readsOtherTable) await app.menu(cell.getByRole("button", { name: "Sample" }), /^Palmer/);
  else if ((await cell.getAttribute("data-status")) === "failed")
    await cell
      .getByRole("button", { name: /^Add \w/ })
      .first()
      .click();
  await expect(cell).toHaveAttribute("data-status", "done");
  await expect(cell.locator(".picture svg.plot :is(rect, circle, path)")).not.toHaveCount(0);
  await app.settled();
  await expect(cell.getByRole("alert")).toHaveCount(0);
  await expect(cell.locator(".picture")).not.toContainText(/NaN|undefined/);

  // Clip starts with fixed bounds, and ReplaceValues finds no rare values here, so they learn nothing.
  if (stage.fitted && !["Clip", "ReplaceValues"].includes(stage.id)) {
    await cell.getByRole("tab", { name: "What it learned" }).click();
    await cell.getByRole("cell").first().waitFor();
    await cell.getByRole("button", { name: "Pin these values" }).click();
    await expect(cell).toContainText("uses pinned values");
    await app.settled();
  }
  await cell.getByRole("tab", { name: "Table" }).click();
  await expect(cell.getByRole("gridcell").first()).toHaveText([/\S/]);
}

for (const group of STAGE_GROUPS) {
  test(`each stage under ${group} gives a result and a picture at once, or after one click`, async ({
    app,
  }) => {
    test.slow();
    const stages = describeStages(STAGES).filter((one) => one.group === group);
    expect(stages).not.toEqual([]);
    for (const stage of stages) await test.step(stage.id, () => tryStage(app, stage));
  });
}
