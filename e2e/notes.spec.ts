import { accessibilityFaults } from "./accessibility";
import { linkTo, notebookOf, openList, retitle, storedTitles, titleField } from "./browser-storage";
import { expect, freshTest, test } from "./test";

test("a note between cells takes typing, a figure, a tick and a picture, and keeps them", async ({
  app,
  page,
}) => {
  await app.openFirstLesson();
  await page.getByRole("button", { name: "Add a cell after MinMaxScaler" }).click();
  await page.getByRole("menuitem", { name: "Note" }).click();
  const editor = page.getByLabel("Note, in Markdown");
  await expect(editor).toBeFocused();
  await page.keyboard.insertText("- [ ] Pay $200 and a flat $300\n\nTop: ");
  await page.getByRole("button", { name: "Live figure…" }).click();
  await page.getByRole("dialog").getByRole("combobox").first().selectOption("Maximum");
  await page.getByRole("button", { name: "Insert", exact: true }).click();
  await expect(editor).toBeFocused();
  // Synthetic noise, which is too large for a link as it is.
  await editor.evaluate(async (field) => {
    const canvas = new OffscreenCanvas(500, 300);
    const pixels = Uint8ClampedArray.from({ length: 600_000 }, () => 256 * Math.random());
    canvas.getContext("2d").putImageData(new ImageData(pixels, 500), 0, 0);
    const clipboardData = new DataTransfer();
    clipboardData.items.add(new File([await canvas.convertToBlob()], "noise.png", { type: "image/png" }));
    clipboardData.items.add(new File(["words"], "broken.png", { type: "image/png" }));
    field.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  });
  await expect(page.getByRole("alert")).toContainText("“broken.png” is not a picture");
  await page.getByRole("checkbox", { name: "Pay $200 and a flat $300" }).check();
  await expect(editor).toHaveValue(/^- \[x\] Pay.*!\[noise\]\(attachment:\w+\)\s*$/s);
  const note = app.cell("Note").filter({ hasText: "Top:" });
  await expect(note).toContainText("Top: 1");
  expect(await accessibilityFaults(page)).toEqual([]);

  await page.getByRole("switch", { name: "MinMaxScaler on" }).uncheck();
  await expect(note).toContainText("[no figure: no column");
  const report = (await app.download("Export", /^Report/)).text;
  for (const part of ["☑", "[no figure: no column", "MinMaxScaler was switched off", 'src="data:image/'])
    expect(report.includes(part), part).toBe(true);
  await page.getByRole("button", { name: "Restore the lesson" }).first().click();
  await expect(note).toContainText("Top: 1");
  await expect(page.getByText("may no longer be true")).toHaveCount(0);

  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("dialog")).toContainText("reduced to fit");
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.goto("about:blank");
  await page.goto(link);
  await expect
    .poll(() => page.getByAltText("noise").evaluate((image) => image.naturalWidth))
    .toBeGreaterThan(0);
});

freshTest(
  "a link offers earlier work, and Back and Forward move between notebooks",
  async ({ app, page }) => {
    await app.open();
    const first = await titleField(page).inputValue();
    const link = linkTo(notebookOf("Lab", { kind: "note", id: "n", text: "Task" }));
    const press = (name) => page.getByRole("button", { name, exact: true }).click();
    const isOpen = (title) => expect(titleField(page)).toHaveValue(title);
    await page.goto(link);
    await isOpen("Lab");
    await retitle(page, "My lab");
    await page.goBack();
    await isOpen(first);
    await page.reload();
    await isOpen(first);
    await page.goForward();
    await isOpen("My lab");

    await page.goto("about:blank");
    await page.goto(link);
    await expect(page.getByRole("dialog")).toContainText("From a link");
    expect(await accessibilityFaults(page)).toEqual([]);
    await press("Continue");
    await isOpen("My lab");
    for (let time = 0; time < 2; time++) {
      await page.goto(link);
      await press("Start again");
      await isOpen("Lab");
    }
    await expect((await openList(app)).titles).toHaveCount(2);
    expect(await storedTitles(page)).toEqual(["Lab", "My lab"]);
    await page.keyboard.press("Escape");
    await page.goBack();
    await isOpen("My lab");
  },
);
