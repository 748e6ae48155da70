import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";

/** The page as a user sees it. Its main parts are found by tag and label, which is much faster than by role. */
export class App {
  constructor(readonly page: Page) {}

  get strip() {
    return this.page.locator('nav[aria-label="Pipeline"]');
  }

  get palette() {
    return this.page.locator('aside[aria-label="Stages"]');
  }

  async open(path = "./") {
    await this.page.goto(path);
    await this.firstChart();
  }

  async followLessonLink(name: string) {
    await this.page.evaluate((lesson) => (location.hash = `lesson=${lesson}`), name);
  }

  /** Puts what a first visit shows in the place of an empty notebook. */
  async openFirstLesson() {
    await this.followLessonLink("brain-waves");
    await this.firstChart();
  }

  private async firstChart() {
    // `toBeVisible` would describe the whole page at each try, for the sake of its error message.
    await this.page.locator("svg.plot").first().waitFor();
    await this.settled();
  }

  /** Waits until no result is being replaced. */
  async settled() {
    const stillBusy = await this.page.evaluate(async () => {
      const busy = () => document.querySelector('[aria-busy="true"]');
      const deadline = performance.now() + 30_000;
      do {
        while (busy() && performance.now() < deadline) await new Promise((wake) => setTimeout(wake, 20));
        // A new chart is busy only once it has been measured.
        for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
      } while (busy() && performance.now() < deadline);
      return busy()?.outerHTML.slice(0, 200);
    });
    expect(stillBusy).toBeUndefined();
  }

  cell(name: string) {
    return this.page.locator(`article[aria-label=${JSON.stringify(name)}]`);
  }

  stageNames() {
    return this.strip.locator(".chip strong");
  }

  async chooseFile(name: string, content: string | Buffer) {
    await this.page
      .locator("#file-input")
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });
  }

  async upload(name: string, content: string | Buffer) {
    await this.chooseFile(name, content);
    await expect(this.stageNames().first()).toHaveText([name]);
    await this.settled();
  }

  /** Opens a notebook made of a sample table and the given stages, with the ids s1, s2… */
  async openStages(sample: string, ...stages) {
    const data = { kind: "data", id: "data", source: { kind: "sample", name: sample }, collapsed: true };
    const cells = [data, ...stages.map((stage, at) => ({ kind: "stage", id: `s${at + 1}`, ...stage }))];
    await this.chooseFile("test.scalebook.json", JSON.stringify({ format: "scalebook", version: 1, cells }));
    await expect(this.stageNames()).toHaveText([sample, ...stages.map(({ stage }) => stage)]);
    await this.settled();
  }

  async paletteItem(stage: string) {
    await this.palette.getByRole("searchbox").fill(stage);
    return this.palette.getByRole("button").filter({ has: this.page.getByText(stage, { exact: true }) });
  }

  async addStage(stage: string) {
    const before = await this.cell(stage).count();
    await (await this.paletteItem(stage)).click();
    await expect(this.cell(stage)).toHaveCount(before + 1);
    await this.settled();
    return this.cell(stage).last();
  }

  /** `at` is where on the target to let go, as fractions of its width and height. */
  async drag(source: Locator, target: Locator, at = [0.5, 0.5]) {
    await source.hover();
    await this.page.mouse.down();
    const { x, y, width, height } = (await target.boundingBox())!;
    await this.page.mouse.move(x + width * at[0], y + height * at[1], { steps: 12 });
    await this.page.mouse.up();
    // The drag library swallows clicks for 50 ms after a drop.
    await this.page.waitForTimeout(100);
  }

  async menu(button: string | Locator, item: string | RegExp) {
    await (
      typeof button === "string" ? this.page.getByRole("button", { name: button, exact: true }) : button
    ).click();
    await this.page.getByRole("menuitem", { name: item, exact: true }).click();
  }

  async chooseSecondTable(name: string, content: string) {
    const [chooser] = await Promise.all([
      this.page.waitForEvent("filechooser"),
      this.menu("Choose test rows", "Use a second table…"),
    ]);
    await chooser.setFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });
  }

  async download(button: string | Locator, item: string | RegExp) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.menu(button, item)]);
    const bytes = await readFile(await download.path());
    return { name: download.suggestedFilename(), bytes, text: bytes.toString() };
  }

  /** The labels of the bars, bins or boxes that are drawn in a figure. */
  drawn(cell: Locator, title: string) {
    const shapes = cell.getByRole("figure", { name: title }).locator("rect[data-label]");
    return shapes.evaluateAll((all) => all.map((shape) => shape.getAttribute("data-label")));
  }
}
