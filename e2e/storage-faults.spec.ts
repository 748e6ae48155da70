import { randomBytes } from "node:crypto";
import { readFile } from "node:fs/promises";
import { App } from "./app";
import {
  database,
  notebookOf,
  openList,
  resultRows,
  retitle,
  savedLabel,
  storedTitles,
  titleField,
} from "./browser-storage";
import { expect, freshTest, test } from "./test";

const notSaved = (page) => page.getByRole("button", { name: /^Not saved/ });

test("a crashed worker loses nothing", async ({ page }) => {
  const app = new App(page);
  await app.upload("own.csv", "x\n10\n20\n50\n");
  await app.addStage("MinMaxScaler");
  const replacement = page.waitForEvent("worker");
  await page.workers()[0].evaluate(() => void setTimeout(() => reportError(new Error("crash"))));
  await replacement;
  expect((await resultRows(app)).map((row) => row.x_Scaled)).toEqual([0, 0.25, 1]);
  await expect(savedLabel(page)).toBeVisible();
});

freshTest(
  "full storage is reported, leaving is questioned, and saving resumes when there is room",
  async ({ page, baseURL }) => {
    const devtools = await page.context().newCDPSession(page);
    const origin = new URL(baseURL!).origin;
    await devtools.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 300_000 });
    const app = new App(page);
    await app.open();
    const rows = Array.from({ length: 20_000 }, () => `k${randomBytes(40).toString("hex")}`);
    await app.upload("big.csv", `code\n${rows.join("\n")}\n`);
    await expect(page.getByRole("alert")).toContainText("storage is full");
    await expect(savedLabel(page)).toBeHidden();

    await app.menu("Open", "New notebook");
    const { list } = await openList(app);
    await expect(list.getByRole("listitem", { name: "big" })).toContainText("not saved");
    await list.getByRole("button", { name: "Open big" }).click();
    await expect(app.strip).toContainText("20,000 rows");
    await expect(notSaved(page)).toBeVisible();

    const question = page.waitForEvent("dialog");
    await page.evaluate(() => void setTimeout(() => location.reload()));
    await (await question).dismiss();

    await devtools.send("Storage.overrideQuotaForOrigin", { origin });
    await notSaved(page).click();
    await expect(savedLabel(page)).toBeVisible();
    await page.reload();
    await expect(app.strip).toContainText("20,000 rows");
  },
);

function forbid(names) {
  for (const name of names) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("access is denied", "SecurityError");
      },
    });
  }
}

freshTest("with all storage forbidden the app works, says so, and offers the file", async ({ app, page }) => {
  await page.addInitScript(forbid, ["indexedDB", "localStorage", "sessionStorage"]);
  await app.open();
  await titleField(page).fill("Kept by hand");
  await expect(notSaved(page)).toBeVisible();
  const download = page.waitForEvent("download");
  await page.getByRole("alert").getByRole("button", { name: "Download" }).click();
  expect(JSON.parse(await readFile(await (await download).path(), "utf8")).title).toBe("Kept by hand");

  await app.menu("Open", "New notebook");
  await (await openList(app)).list.getByRole("button", { name: "Open Kept by hand" }).click();
  await expect(app.cell("MinMaxScaler")).toBeVisible();
});

freshTest("without the database, edits still survive reloads", async ({ app, page }) => {
  await page.addInitScript(forbid, ["indexedDB"]);
  await app.open();
  for (const title of ["Once", "Twice"]) {
    await titleField(page).fill(title);
    await page.reload();
    await expect(titleField(page)).toHaveValue(title);
  }
  await expect((await openList(app)).titles).toHaveText(["Twice"]);
});

const FAULTS = {
  "cut-off text": [
    (record) => ({ ...record, text: record.text.slice(0, 60) }),
    /JSON is damaged/,
    /"format":"scalebook"/,
  ],
  "a newer notebook": [
    (record) => ({ ...record, text: JSON.stringify({ ...notebookOf("Later"), version: 99 }) }),
    /newer Scalebook/,
    /"version":99.*"files"/,
  ],
  "a newer record": [({ id }) => ({ id, version: 2, parts: ["unknown"] }), /newer Scalebook/, /"parts"/],
  "a record of nonsense": [({ id }) => ({ id, text: 7, savedAt: "never" }), /damaged/, /"never"/],
};

for (const [name, [spoil, refusal, downloaded]] of Object.entries(FAULTS)) {
  test(`${name} is refused, left intact with its data, and can be downloaded`, async ({ app, page }) => {
    await app.upload("own.csv", "x\n1\n2\n");
    await expect(savedLabel(page)).toBeVisible();
    const { records, fileKeys } = await database(page);
    const spoilt = spoil(records[0]);
    await database(page, { notebooks: [spoilt] });
    await app.open();
    await expect(page.getByRole("alert")).toContainText(refusal);
    await expect(page.getByRole("alert")).toContainText("left as it was");

    // Storing another file cleans up first.
    await app.upload("other.csv", "y\n3\n");
    await expect(savedLabel(page)).toBeVisible();
    const { list } = await openList(app);
    const download = page.waitForEvent("download");
    await list.getByRole("button", { name: /^Download/ }).click();
    expect(await readFile(await (await download).path(), "utf8")).toMatch(downloaded);
    const after = await database(page);
    expect(after.records).toContainEqual(spoilt);
    expect(after.fileKeys).toContain(fileKeys[0]);
  });
}

test("a table that does not suit the stages can move out, and the old notebook gets its own back", async ({
  app,
  page,
}) => {
  await app.upload("own.csv", "y\n1\n2\n");
  await app.addStage("MinMaxScaler");
  await retitle(page, "Mine");
  await app.upload("unsuited.csv", "x\n1\n2\n");
  await page.getByRole("button", { name: "Start a new notebook with it" }).click();
  await expect(titleField(page)).toHaveValue("unsuited");
  await expect(savedLabel(page)).toBeVisible();
  await expect.poll(() => storedTitles(page)).toEqual(["Mine", "unsuited"]);
  await expect((await openList(app)).list).toContainText("own.csv, 1 stage");
});
