import { randomBytes } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import { faultsIn } from "./accessibility";
import { App } from "./app";
import {
  linkTo,
  notebookOf,
  resultRows,
  retitle,
  secondTab,
  storedTitles,
  titleField,
} from "./browser-storage";
import { expect, test } from "./test";

const TABLE = "x\n10\n20\n50\n";

async function share(app: App, ...ticks: RegExp[]) {
  await app.page.getByRole("button", { name: "Share" }).click();
  const dialog = app.page.getByRole("dialog");
  for (const name of ticks) await dialog.getByRole("checkbox", { name }).check();
  const field = dialog.getByRole("textbox", { name: "Link" });
  await expect(field).toHaveValue(/#notebook=1\./);
  const link = await field.inputValue();
  const json = gunzipSync(Buffer.from(link.split("#notebook=1.")[1], "base64url")).toString();
  return { dialog, link, json };
}

async function openElsewhere(browser, link: string) {
  const app = new App(await browser.newPage());
  await app.page.goto(link);
  return app;
}

test("a link carries a sample by name, is copied, and opens in another browser", async ({
  app,
  page,
  browser,
}) => {
  await app.openFirstLesson();
  await retitle(page, "Für die Klasse");
  const { dialog, link, json } = await share(app);
  expect(JSON.parse(json).cells[1].source).toEqual({ kind: "sample", name: "brain-waves.csv" });
  await expect(dialog.getByRole("checkbox")).toHaveCount(0);
  expect(await faultsIn(page, ".modal")).toEqual([]);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await dialog.getByRole("button", { name: "Copy link" }).click();
  await expect(dialog).toContainText("Copied");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);

  const student = await openElsewhere(browser, `${link}.`);
  await expect(titleField(student.page)).toHaveValue("Für die Klasse");
  await expect(student.cell("MinMaxScaler")).toContainText("fitted on 5 rows");
  await titleField(student.page).fill("My answer");
  await student.page.reload();
  await expect(titleField(student.page)).toHaveValue("My answer");
  expect(await storedTitles(student.page)).toEqual(["My answer"]);
  await student.page.close();
});

test("ticked data travels, and unticked data stays and is asked for", async ({ app, page, browser }) => {
  await app.upload("own.csv", TABLE);
  await app.addStage("MinMaxScaler");
  const unticked = await share(app);
  await page.getByRole("button", { name: "Close" }).click();
  const ticked = await share(app, /my data/);
  expect([ticked, unticked].map(({ json }) => "files" in JSON.parse(json))).toEqual([true, false]);

  const student = await openElsewhere(browser, ticked.link);
  const expectResult = async () => {
    await expect(student.strip).toContainText("3 rows");
    expect((await resultRows(student)).map((row) => row.x_Scaled)).toEqual([0, 0.25, 1]);
  };
  await test.step("ticked", expectResult);
  await student.page.goto(unticked.link);
  await expect(student.cell("own.csv")).toContainText("Choose that file");
  await student.chooseFile("own.csv", TABLE);
  await test.step("unticked", expectResult);
  await student.page.close();
});

test("typed rows, edits and pinned values stay out until they are ticked", async ({ app, page }) => {
  const typed = (value) => ({ kind: "typed", name: "Typed table", columns: ["x"], rows: [[value], ["1"]] });
  const edits = { values: [{ row: 1, column: "x", value: 3333 }] };
  const data = {
    kind: "data",
    id: "d",
    source: typed("1111"),
    test: { kind: "table", source: typed("2222") },
    edits,
  };
  const stage = {
    kind: "stage",
    id: "s",
    stage: "StandardScaler",
    params: { inputCols: ["x"] },
    fitted: { mean: [4444], std: [1] },
  };
  await page.goto(linkTo(notebookOf("Private", data, stage)));
  await expect(titleField(page)).toHaveValue("Private");
  const secretsWith = async (...ticks) => {
    const { json } = await share(app, ...ticks);
    await page.getByRole("button", { name: "Close" }).click();
    return json.match(/\d{4}/g)?.sort() ?? [];
  };
  expect(await secretsWith()).toEqual([]);
  expect(await secretsWith(/pinned/)).toEqual(["3333", "4444"]);
  expect(await secretsWith(/my data/)).toEqual(["1111", "2222", "3333", "4444"]);
});

test("data or a notebook that does not fit is said not to", async ({ app, page }) => {
  const noise = Array.from({ length: 3000 }, () => `k${randomBytes(30).toString("hex")}`).join("\n");
  await app.upload("noise.csv", `code\n${noise}`);
  const { dialog, json } = await share(app, /my data/);
  await expect(dialog.getByRole("alert")).toContainText("Your data is too large for a link");
  expect(JSON.parse(json).files).toBeUndefined();
  await page.keyboard.press("Escape");

  await app.chooseFile(
    "long.scalebook.json",
    JSON.stringify(notebookOf("Long", { kind: "note", id: "n", text: noise })),
  );
  await expect(titleField(page)).toHaveValue("Long");
  await page.getByRole("button", { name: "Share" }).click();
  await expect(dialog.getByRole("alert")).toContainText("This notebook is too large for a link");
  await expect(dialog.getByRole("textbox")).toHaveCount(0);
});

test("a bad link is refused, and the open notebook stays", async ({ app }) => {
  const { page } = app;
  await retitle(page, "Mine");
  const good = linkTo(notebookOf("Theirs", { kind: "note", id: "n", text: "Some words to make it longer" }));
  const data = { kind: "data", id: "d", source: { kind: "file", name: "bomb.csv", key: "k" } };
  const files = { k: gzipSync(Buffer.alloc(50_000_000)).toString("base64") };
  const notes = Array.from({ length: 5000 }, (_, at) => ({ kind: "note", id: `${at}`, text: "" }));
  const refusals = [
    [good.slice(0, -20), /cut off or damaged/],
    [good.slice(0, -3), /cut off or damaged/],
    [`${good.slice(0, 60)}AAAA${good.slice(64)}`, /cut off or damaged/],
    ["./#notebook=", /cut off or damaged/],
    ["./#notebook=1.%%%", /cut off or damaged/],
    [linkTo(notebookOf("Theirs"), 2), /newer Scalebook/],
    [linkTo({ ...notebookOf("Theirs"), version: 2 }), /newer Scalebook/],
    [linkTo([1, 2]), /not a Scalebook notebook/],
    [linkTo(notebookOf("a".repeat(30_000_000))), /far more than a link may hold/],
    [linkTo(notebookOf("Theirs", ...notes)), /far more than a link may hold/],
    [linkTo({ ...notebookOf("Theirs", data), files }), /“bomb.csv”.*too large/],
    ["./#lesson=../index", /no lesson/],
  ];
  for (const [link, message] of refusals) {
    await page.goto(link);
    await expect(page.getByRole("alert")).toContainText(message);
    await page.getByRole("button", { name: "Dismiss" }).click();
  }
  await expect(titleField(page)).toHaveValue("Mine");

  for (const [link, message] of [refusals[0], ["./#lesson=absent", /no lesson “absent”/]]) {
    const tab = await secondTab(page, link);
    await expect(tab.page.getByRole("alert")).toContainText(message);
    await expect(titleField(tab.page)).toHaveValue("Mine");
  }
  expect(await storedTitles(page)).toEqual(["Mine"]);
});

test("a lesson's link wins over the last notebook, also after a reload", async ({ app }) => {
  await app.openFirstLesson();
  const { page } = app;
  await retitle(page, "Mine");
  const tab = await secondTab(page, "./#lesson=brain-waves");
  await tab.page.getByRole("button", { name: "Start again" }).click();
  await expect(titleField(tab.page)).toHaveValue("Brain waves on one scale");
  await tab.page.reload();
  await expect(titleField(tab.page)).toHaveValue("Brain waves on one scale");
});
