import type { Page } from "@playwright/test";
import {
  inFreshBrowser,
  pictureOf,
  startStage,
  timeDrop,
  timeLoad,
  timeUntil,
  watchLongTasks,
  whenReady,
} from "../driver";
import { medians, megabytes, printTable, seconds } from "../figures";
import { gaugeMemory } from "../memory";
import type { Site } from "../site";
import { type BenchTable, decimals, documents } from "../tables";

async function dragSlider(page: Page): Promise<void> {
  const slider = page.getByRole("slider", { name: "Target maximum slider" });
  await slider.scrollIntoViewIfNeeded();
  const { x, y, width, height } = (await slider.boundingBox())!;
  await page.mouse.move(x + 6, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width - 6, y + height / 2, { steps: 60 });
  await page.mouse.up();
}

async function longestTasks(page: Page): Promise<Record<string, number>> {
  await whenReady(page);
  const longest = await watchLongTasks(page);
  await timeLoad(page, decimals(1_000_000));
  const loading = await longest();
  await page.getByRole("grid").hover();
  for (let turn = 0; turn < 60; turn++) await page.mouse.wheel(0, 400);
  const scrolling = await longest();
  await timeDrop(page, "MinMaxScaler");
  const running = await longest();
  await dragSlider(page);
  return { loading, scrolling, running, "dragging a slider": await longest() };
}

async function growth(page: Page): Promise<number[]> {
  await whenReady(page);
  const memory = await gaugeMemory(page);
  await timeLoad(page, decimals(1_000_000));
  await timeDrop(page, "MinMaxScaler");
  // The second stage makes the first compute its whole output on every edit.
  await timeDrop(page, "Denormalize");
  const input = page.getByRole("textbox", { name: "Target maximum" });
  const sizes: number[] = [];
  for (let edit = 0; edit <= 250; edit++) {
    await input.fill(String(edit + 2));
    await timeUntil(page, "keydown", pictureOf("MinMaxScaler"), () => input.press("Enter"));
    if (edit % 100 === 50) sizes.push(await memory.settled());
  }
  return sizes;
}

async function stopTime(page: Page, table: BenchTable, stages: string[]): Promise<{ stop: number }> {
  await whenReady(page);
  await timeLoad(page, table);
  for (const stage of stages.slice(0, -1)) await timeDrop(page, stage);
  await startStage(page, stages.at(-1)!);
  const stop = page.getByRole("button", { name: "Stop" });
  await page.locator(".progress", { hasText: stages.at(-1) }).waitFor();
  return { stop: await timeUntil(page, "click", ".notice-error", () => stop.click()) };
}

export async function smoothness({ url }: Site): Promise<void> {
  const tasks = await medians(() => inFreshBrowser(url, longestTasks));
  printTable("The longest main-thread task, at 1,000,000 rows", [
    ["While", "Longest"],
    ...Object.entries(tasks).map(([activity, longest]) => [
      activity,
      longest === 0 ? "under 50 ms" : `${Math.round(longest)} ms, MISSED`,
    ]),
  ]);

  const stops: [BenchTable, string[]][] = [
    [documents(100_000), ["Tokenizer", "Word2Vec"]],
    [decimals(1_000_000), ["PowerTransformer"]],
    [decimals(1_000_000), ["QuantileTransformer"]],
  ];
  const stopped: string[][] = [];
  for (const [table, stages] of stops)
    stopped.push([
      stages.at(-1)!,
      seconds((await medians(() => inFreshBrowser(url, (page) => stopTime(page, table, stages)))).stop),
    ]);
  printTable("From Stop to the stopped cell", [["Stage", "Time"], ...stopped]);
}

export async function edits({ url }: Site): Promise<void> {
  printTable("Memory over 200 edits", [
    ["After 50 edits", "After 150", "After 250"],
    (await inFreshBrowser(url, growth)).map(megabytes),
  ]);
}
