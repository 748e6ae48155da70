import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import type { App } from "./app";
import { scalebook } from "./built/command";
import { expect, test } from "./test";

const BRAIN_WAVES = "public/samples/brain-waves.scalebook.json";

async function openExport(app: App, label: string) {
  await app.menu("Export", `${label}…`);
  return app.page.getByRole("dialog", { name: label });
}

async function downloadExport(app: App, label: string) {
  const dialog = await openExport(app, label);
  const started = app.page.waitForEvent("download");
  await dialog.getByRole("button", { name: "Download" }).click();
  return readFileSync(await (await started).path());
}

test("the page and the command write the same code", async ({ app }) => {
  await app.openFirstLesson();
  const labels = {
    pyspark: "PySpark script",
    ipynb: "Jupyter notebook for Spark",
    sklearn: "scikit-learn script",
  };
  for (const [target, label] of Object.entries(labels)) {
    const code = (await downloadExport(app, label)).toString();
    expect(code).toContain("AVERAGE_Restored");
    expect(code).toBe(scalebook("export", BRAIN_WAVES, "--to", target).stdout);
  }
});

test("the dialog opens on the snippet that the command writes", async ({ app }) => {
  await app.openFirstLesson();
  for (const [target, label] of Object.entries({
    pyspark: "PySpark script",
    sklearn: "scikit-learn script",
  })) {
    const { stdout } = scalebook("export", BRAIN_WAVES, "--to", target, "--snippet");
    expect(stdout).toContain("MinMaxScaler(");
    const dialog = await openExport(app, label);
    await expect(dialog.getByRole("region", { name: "the snippet" })).toHaveText(stdout);
    await dialog.getByRole("button", { name: "Cancel" }).click();
  }
});

test("the model is a zip of the folder that the command writes", async ({ app }) => {
  await app.openFirstLesson();
  const files = unzipSync(await downloadExport(app, "Fitted Spark model"));
  const folder = test.info().outputPath("model");
  // The second run replaces the first.
  for (const _ of [1, 2])
    expect(scalebook("export", BRAIN_WAVES, "--to", "spark-model", "--out", folder).status).toBe(0);
  expect(JSON.parse(strFromU8(files["metadata/part-00000"])).paramMap.stageUids).toHaveLength(2);
  for (const [path, bytes] of Object.entries(files))
    expect(readFileSync(`${folder}/${path}`, "utf8")).toBe(strFromU8(bytes));
});

test("the dialog names what will differ, and what cannot be exported", async ({ app }) => {
  await app.openStages(
    "wine.csv",
    { stage: "VectorAssembler", params: { inputCols: ["Alcohol", "Ash"] } },
    { stage: "PCA", params: { inputCol: "features", k: 1 } },
  );
  const dialog = await openExport(app, "PySpark script");
  await dialog.getByRole("tab", { name: "Full script" }).click();
  await expect(dialog.getByRole("region", { name: "What may differ" })).toContainText(/PCA: .*opposite sign/);
  await dialog.getByRole("button", { name: "Cancel" }).click();

  await app.openStages(
    "wine.csv",
    { stage: "RenameColumns", params: { inputCols: ["Ash"], outputCols: ["ash.g"] } },
    { stage: "FeatureHasher", params: { inputCols: ["ash.g"] } },
  );
  const refused = await openExport(app, "Fitted Spark model");
  await expect(refused.getByRole("alert")).toContainText(/FeatureHasher: .*“ash.g”/);
  await expect(refused.getByRole("button", { name: "Download" })).toBeDisabled();
});

test("the Code tab shows the cell's own part, and follows its settings", async ({ app }) => {
  await app.openStages("penguins.csv", { stage: "RobustScaler", params: { inputCols: ["Body Mass (g)"] } });
  const cell = app.cell("RobustScaler");
  await cell.getByRole("tab", { name: "Code" }).click();
  const code = cell.getByRole("region", { name: "this stage's PySpark code" });
  await expect(code).toContainText("RobustScaler(");
  await cell.getByText("Subtract the median").click();
  await expect(code).toContainText("withCentering=True");
  await cell.getByRole("tab", { name: "scikit-learn" }).click();
  await expect(cell.getByRole("region", { name: "this stage's scikit-learn code" })).toContainText(
    "from sklearn",
  );
});
