import { accessibilityFaults } from "./accessibility";
import { savedLabel } from "./browser-storage";
import { expect, test } from "./test";

const csv = (name: string, text: string) => ({ name, mimeType: "text/csv", buffer: Buffer.from(text) });

test("several files open as one table, which joins another file that is kept with it", async ({
  app,
  page,
}) => {
  await page
    .locator("#file-input")
    .setInputFiles([csv("may.csv", "shop,sold\nn,1\ns,2\n"), csv("june.csv", "sold,shop\n3,n\n4,w\n")]);
  await expect(app.cell("may.csv and 1 more file")).toContainText("Read 2 files as one table");

  const cell = await app.addStage("Join");
  await expect(cell).toContainText("There is no table to join yet");
  await cell
    .getByLabel("The other table's file")
    .setInputFiles(csv("shops.csv", "code,town\nn,Oslo\ns,Rome\ns,Bari\n"));
  await expect(cell.getByLabel("Equals the other's")).toHaveValue("code");
  await expect(cell).toContainText("4 rows become 5");
  await expect(cell.getByRole("group", { name: "Keys with no match" }).getByRole("rowheader")).toHaveText([
    "w",
  ]);

  await app.settled();
  expect(await accessibilityFaults(page)).toEqual([]);

  await expect(savedLabel(page)).toBeVisible();
  await page.reload();
  await cell.scrollIntoViewIfNeeded();
  await expect(cell).toContainText("4 rows become 5");
});

test("a file that a Join waits for goes to it, and not to the data cell", async ({ app }) => {
  const on = [{ column: "Species", otherColumn: "species" }];
  await app.openStages("penguins.csv", {
    stage: "Join",
    params: { on },
    source: { kind: "file", name: "latin.csv", key: "absent" },
  });
  await expect(app.cell("Join")).toContainText("“latin.csv”, which did not come with it");
  await app.chooseFile("latin.csv", "species,latin\nGentoo,papua\nAdelie,adeliae\n");
  await expect(app.cell("Join")).toContainText("All 344 rows stay");
  await expect(app.stageNames()).toHaveText(["penguins.csv", "Join"]);
});
