import { readFile } from "node:fs/promises";
import { accessibilityFaults } from "./accessibility";
import { expect, test } from "./test";

/** Synthetic. The ages that are there have the median 30. */
const TRAINING = ["id,age,port,land,survived"]
  .concat(
    Array.from({ length: 30 }, (_, row) =>
      [row + 1, row < 3 ? "" : 20 + 10 * (row % 3), "SC"[row % 2], "X", Number(row % 5 < 2)].join(),
    ),
  )
  .join("\n");

test("a table is prepared in one step, which can be undone, and its features are downloaded apart", async ({
  app,
  page,
}) => {
  await app.upload("voyage.csv", TRAINING);
  await app.cell("voyage.csv").getByRole("button", { name: "Prepare for a model…" }).click();
  const dialog = page.getByRole("dialog", { name: "Prepare for a model" });
  await expect(dialog.getByRole("combobox", { name: "Target" })).toHaveValue("survived");
  await expect(dialog).toContainText("“land” has the same value in every row.");
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    app.menu(dialog.getByRole("button", { name: "Choose test rows" }), /^Use a second table/),
  ]);
  await chooser.setFiles({
    name: "new.csv",
    mimeType: "text/csv",
    buffer: Buffer.from("id,age,port,land\n31,,Q,X\n32,45,C,X\n"),
  });
  await expect(dialog).toContainText("new.csv");
  await dialog.getByRole("checkbox", { name: "Standardize" }).uncheck();
  await expect(dialog.getByRole("button", { name: "Add 5 stages" })).toBeEnabled();
  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);
  await dialog.getByRole("button", { name: "Add 5 stages" }).click();

  const result = page.getByRole("region", { name: "Result" });
  await expect(result).toContainText("3 features, 30 training rows, 2 test rows");
  await expect(result).toContainText("Ready for a model");
  await expect(result.getByRole("row", { name: /^port/ })).toContainText("port=C, port=S");
  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    result.getByRole("button", { name: "Download test rows" }).click(),
  ]);
  expect((await readFile(await download.path(), "utf8")).trim().split(/\r?\n/)).toEqual([
    "id,survived,age,port=C,port=S",
    "31,,30,0,0",
    "32,,45,1,0",
  ]);

  await page.getByRole("button", { name: "Undo" }).click();
  await expect(app.stageNames()).toHaveText(["voyage.csv"]);
  await expect(result).toContainText("Values are missing in “age”");
  await expect(result).toContainText("“port” and “land” are not in numbers yet");
});
