import { rm, writeFile } from "node:fs/promises";
import { faultsIn } from "./accessibility";
import {
  database,
  linkTo,
  notebookOf,
  openList,
  resultRows,
  retitle,
  savedLabel,
  secondTab,
  storedTitles,
  titleField,
} from "./browser-storage";
import { expect, freshTest, test } from "./test";

const LESSON = "Brain waves on one scale";
const TABLE = "x\n10\n20\n50\n";
const scaled = async (app) => (await resultRows(app)).map((row) => row.x_Scaled);

freshTest("a lesson that is only looked at is not stored, and a changed one is", async ({ app, page }) => {
  await app.open();
  await page.getByRole("button", { name: "Show table" }).click();
  const { list } = await openList(app);
  await expect(list).toContainText("Nothing yet");
  await page.keyboard.press("Escape");
  await expect(savedLabel(page)).toBeHidden();
  await retitle(page, "Mine");
  expect(await storedTitles(page)).toEqual(["Mine"]);
});

test("a reload brings back the notebook and its data, even straight after an edit", async ({ app, page }) => {
  await app.upload("own.csv", TABLE);
  await app.addStage("MinMaxScaler");
  await titleField(page).fill("Last word");
  await page.reload();
  await expect(titleField(page)).toHaveValue("Last word");
  await expect(savedLabel(page)).toBeVisible();
  expect(await scaled(app)).toEqual([0, 0.25, 1]);
  expect(await storedTitles(page)).toEqual(["Last word"]);
});

test("what was typed just before a reload is kept", async ({ app, page }) => {
  await app.openFirstLesson();
  const maximum = page.getByRole("textbox", { name: "Target maximum" });
  await maximum.fill("7");
  await page.reload();
  await app.settled();
  await expect(maximum).toHaveValue("7");
});

freshTest("an edit that the database never got survives the closing of its tab", async ({ app, page }) => {
  await app.open();
  await retitle(page, "Before");
  await page.evaluate(() => (IDBObjectStore.prototype.put = () => new Promise(() => {})));
  await titleField(page).fill("After");
  await app.page.goto("about:blank");
  const tab = await secondTab(page);
  await expect(titleField(tab.page)).toHaveValue("After");
  expect(await storedTitles(tab.page)).toEqual(["After"]);
});

test("whatever is opened gets a notebook of its own, and undo stays inside it", async ({ app, page }) => {
  await app.openFirstLesson();
  const isOpen = async (title) => {
    await expect(titleField(page)).toHaveValue(title);
    await expect(page.getByRole("button", { name: "Undo" })).toBeDisabled();
  };
  await titleField(page).fill("First");
  await app.chooseFile("a.scalebook.json", JSON.stringify(notebookOf("From a file")));
  await isOpen("From a file");
  await page.goto(linkTo(notebookOf("From a link")));
  await isOpen("From a link");
  await page.goto("./#lesson=brain-waves");
  await page.getByRole("button", { name: "Start again" }).click();
  await isOpen(LESSON);
  await app.menu("Open", "New notebook");
  await isOpen("");
  await retitle(page, "New");
  expect(await storedTitles(page)).toEqual(["First", "From a file", "From a link", "New"]);
});

test("a notebook file cannot overwrite stored data by using the same key", async ({ app, page }) => {
  await app.upload("own.csv", TABLE);
  await retitle(page, "Mine");
  const saved = JSON.parse((await app.download("Export", /^Save notebook/)).text);
  await app.menu("Open", "New notebook");
  await app.upload("own.csv", "x\n7\n");
  const [packed] = Object.values(JSON.parse((await app.download("Export", /^Save notebook/)).text).files);
  const twin = { ...saved, title: "Twin", files: { [Object.keys(saved.files)[0]]: packed } };
  await app.chooseFile("twin.scalebook.json", JSON.stringify(twin));
  await expect(titleField(page)).toHaveValue("Twin");
  await expect(savedLabel(page)).toBeVisible();
  await page.reload();
  await expect(app.strip).toContainText("1 row,");
  await (await openList(app)).list.getByRole("button", { name: "Open Mine" }).click();
  await expect(app.strip).toContainText("3 rows");
});

test("the list renames, duplicates, opens and deletes, and data goes with its last notebook", async ({
  app,
  page,
}) => {
  await app.upload("own.csv", TABLE);
  await retitle(page, "One");
  await page.goto("./#lesson=brain-waves");
  await expect(titleField(page)).toHaveValue(LESSON);
  const { list, titles } = await openList(app);
  const press = (name) => list.getByRole("button", { name, exact: true }).click();
  await press("Rename One");
  await page.keyboard.type("Two\n");
  await press("Duplicate Two");
  await expect(titles).toHaveText(["Two (copy)", "Two"]);
  expect(await faultsIn(page, ".modal")).toEqual([]);
  await press("Delete Two");
  await page.keyboard.press("Escape");
  await press("Delete Two");
  await press("Delete");
  await expect(titles).toHaveText(["Two (copy)"]);
  await press("Open Two (copy)");
  await expect(app.strip).toContainText("3 rows");

  await openList(app);
  await press("Delete Two (copy)");
  await press("Delete");
  await expect(list).toContainText("Nothing yet");
  expect(await database(page)).toEqual({ records: [], fileKeys: [] });
  await page.reload();
  await expect(titleField(page)).toHaveValue(LESSON);
});

test("opening another table keeps the notebook with the earlier one", async ({ app, page }) => {
  await app.upload("first.csv", TABLE);
  await app.addStage("MinMaxScaler");
  await app.upload("second.csv", "x\n7\n9\n");
  await expect(savedLabel(page)).toBeVisible();
  await page.reload();
  await expect(app.stageNames()).toHaveText(["second.csv", "MinMaxScaler"]);
  await (await openList(app)).list.getByRole("button", { name: "Open first (with first.csv)" }).click();
  await expect(app.strip).toContainText("3 rows");
  expect(await scaled(app)).toEqual([0, 0.25, 1]);
});

test("data that was cleaned up is stored again when undo returns to it", async ({ app, page }) => {
  await app.upload("first.csv", TABLE);
  await expect(savedLabel(page)).toBeVisible();
  await page.reload();
  await expect(app.strip).toContainText("3 rows");
  await app.chooseFile("first.csv", "x\n7\n");
  await expect(app.strip).toContainText("1 row,");
  await expect(savedLabel(page)).toBeVisible();
  expect((await database(page)).fileKeys).toHaveLength(1);
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(app.strip).toContainText("3 rows");
  await expect(savedLabel(page)).toBeVisible();
  await page.reload();
  await expect(app.strip).toContainText("3 rows");
});

test("a file may change or vanish on disk once it is loaded", async ({ app, page }, info) => {
  const path = info.outputPath("disk.csv");
  await writeFile(path, TABLE);
  await page.locator("#file-input").setInputFiles(path);
  await expect(app.stageNames()).toHaveText(["disk.csv"]);
  await expect(savedLabel(page)).toBeVisible();
  await app.addStage("MinMaxScaler");
  await writeFile(path, "x\n1\n");
  expect(JSON.parse((await app.download("Export", /^Save notebook/)).text).files).toBeDefined();
  await rm(path);
  await page.reload();
  await expect(app.strip).toContainText("3 rows");
  expect(await scaled(app)).toEqual([0, 0.25, 1]);
});

test("a large file is written once, and a reload in mid-run loses nothing", async ({ app, page }, info) => {
  await page.evaluate(() => {
    const { put } = IDBObjectStore.prototype;
    window.fileWrites = 0;
    IDBObjectStore.prototype.put = function (...values) {
      if (this.name === "files") window.fileWrites++;
      return put.apply(this, values);
    };
  });
  await writeFile(info.outputPath("large.csv"), `x,y\n${"1.25,1000.5\n3.75,2000.5\n".repeat(500_000)}`);
  await page.locator("#file-input").setInputFiles(info.outputPath("large.csv"));
  await expect(app.strip).toContainText("1,000,000 rows");
  for (const title of ["a", "b", "c"]) await retitle(page, title);
  expect(await page.evaluate(() => window.fileWrites)).toBe(1);

  await (await app.paletteItem("RobustScaler")).click();
  await app.cell("RobustScaler").waitFor();
  await page.reload();
  await expect(app.stageNames()).toHaveText(["large.csv", "RobustScaler"]);
  await expect(app.cell("RobustScaler")).toContainText("fitted on 1,000,000 rows");
});

test("a second tab follows the first, and each tab keeps its own notebook", async ({ app, page }) => {
  await app.upload("own.csv", TABLE);
  await retitle(page, "Shared");
  const tab = await secondTab(page);
  await expect(titleField(tab.page)).toHaveValue("Shared");
  await app.addStage("MaxAbsScaler");
  await expect(tab.cell("MaxAbsScaler")).toBeVisible();
  await retitle(tab.page, "From the second");
  await expect(titleField(page)).toHaveValue("From the second");

  await tab.menu("Open", "New notebook");
  await retitle(tab.page, "Other");
  await page.reload();
  await expect(titleField(page)).toHaveValue("From the second");
  expect(await storedTitles(page)).toEqual(["From the second", "Other"]);
});

test("when two tabs edit before either hears of the other, both versions are kept", async ({
  app: { page },
}) => {
  await retitle(page, "Shared");
  const tab = await secondTab(page);
  await expect(titleField(tab.page)).toHaveValue("Shared");
  await tab.page.evaluate(() => (BroadcastChannel.prototype.postMessage = () => {}));
  await retitle(tab.page, "Left");
  await titleField(page).fill("Right");
  await expect(page.getByText("Both are kept")).toBeVisible();
  await expect(savedLabel(page)).toBeVisible();
  expect(await storedTitles(tab.page)).toEqual(["Left", "Right (copy)"]);
  await page.reload();
  await expect(titleField(page)).toHaveValue("Right (copy)");
});

test("a notebook that another tab deletes is no longer called saved", async ({ app, page }) => {
  await app.upload("own.csv", TABLE);
  await retitle(page, "Doomed");
  const tab = await secondTab(page);
  await expect(titleField(tab.page)).toHaveValue("Doomed");
  const { list } = await openList(tab);
  await list.getByRole("button", { name: "Delete Doomed" }).click();
  await list.getByRole("button", { name: "Delete", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("deleted");
  await expect(savedLabel(page)).toBeHidden();
  await retitle(page, "Rescued");
  await page.reload();
  await expect(app.strip).toContainText("3 rows");
});

freshTest(
  "a file dropped at once wins over the restored notebook, and leaves it alone",
  async ({ app, page }) => {
    await app.open();
    await retitle(page, "Restored");
    await page.addInitScript(() => {
      const listen = window.addEventListener;
      window.addEventListener = (type, ...rest) => {
        listen(type, ...rest);
        if (type !== "drop") return;
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["x\n1\n2\n"], "early.csv"));
        dispatchEvent(new DragEvent("drop", { dataTransfer }));
      };
      // The notebook is still on its way when the page first takes drops.
      const open = IDBFactory.prototype.open;
      IDBFactory.prototype.open = function (...values) {
        const request = open.apply(this, values);
        const on = request.addEventListener.bind(request);
        request.addEventListener = (type, heard) =>
          on(type, type === "success" ? () => setTimeout(heard, 1500) : heard);
        return request;
      };
    });
    await page.reload();
    await expect(app.stageNames()).toHaveText(["early.csv"]);
    await expect(savedLabel(page)).toBeVisible();
    const { list, titles } = await openList(app);
    await expect(titles).toHaveText(["early", "Restored"]);
    await expect(list).toContainText("brain-waves.csv, 2 stages");
  },
);
