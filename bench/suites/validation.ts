import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { DataLoader } from "../../src/engine/data/loader";
import { NOTEBOOK_VERSION } from "../../src/engine/notebook/schema";
import { draftsOf, proposePreparation } from "../../src/engine/preparation/proposal";
import { unwatchedTask } from "../../src/engine/task";
import { inFreshBrowser, timeUntil, whenReady } from "../driver";
import { medians, printTable, seconds, verdict } from "../figures";
import type { Site } from "../site";
import { houses } from "../tables";

/** A notebook file with the table, whose last column is the target, and the stages of “Prepare for a model”. */
async function preparedNotebook(path: string): Promise<{ buffer: Buffer; stages: number }> {
  const bytes = readFileSync(path);
  const target = bytes.toString().split(/\r?\n/, 1)[0].split(",").at(-1)!;
  const source = { kind: "file", name: basename(path), key: "table" } as const;
  const data = { kind: "data", id: "data", source, roles: { [target]: "target" }, collapsed: true } as const;
  const blob = new Blob([bytes]);
  const { table } = await new DataLoader().load(
    data,
    { file: () => blob, sample: async () => blob },
    unwatchedTask,
  );
  const stages = draftsOf(await proposePreparation(table, new Map(), [], unwatchedTask));
  const cells = [
    data,
    ...stages.map((draft, at) => ({ ...draft, kind: "stage", id: `s${at}`, collapsed: true })),
  ];
  const files = { table: gzipSync(bytes).toString("base64") };
  const notebook = { format: "scalebook", version: NOTEBOOK_VERSION, cells, files };
  return { buffer: Buffer.from(JSON.stringify(notebook)), stages: stages.length };
}

/** Of all the browser's processes. Other work on the machine changes it far less than it changes the clock. */
async function processorTime(page: Page): Promise<number> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  return 1000 * processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
}

export async function validation({ url }: Site): Promise<void> {
  const rows = [["Table", "Stages", "Features", "To the last score", "CPU time", "Target", ""]];
  const workloads = [
    { path: "public/samples/wine.csv", most: 1000 },
    { path: process.env.BENCH_TABLE ?? houses().path, most: 10_000 },
  ];
  for (const { path, most } of workloads) {
    const { buffer, stages } = await preparedNotebook(path);
    const { time, cpu, features } = await medians(() =>
      inFreshBrowser(url, async (page) => {
        await whenReady(page);
        await page
          .locator("#file-input")
          .setInputFiles({ name: "bench.scalebook.json", mimeType: "application/json", buffer });
        await page
          .getByRole("article", { name: "VectorAssembler" })
          .and(page.locator("[data-status=done]"))
          .waitFor();
        await page.waitForTimeout(1000);
        const before = await processorTime(page);
        const elapsed = await timeUntil(
          page,
          "click",
          ".cell-validation [aria-busy=false] .validation-findings",
          () => page.getByRole("button", { name: "Add does it help?" }).click(),
        );
        const used = (await processorTime(page)) - before;
        const width = await page.locator("[data-kind=pipeline] th small").innerText();
        return { time: elapsed, cpu: used, features: Number.parseInt(width) };
      }),
    );
    rows.push([
      basename(path),
      `${stages}`,
      `${features}`,
      seconds(time),
      seconds(cpu),
      seconds(most),
      verdict(time, most),
    ]);
  }
  printTable("Does it help?", rows);
}
