import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { Worker } from "node:worker_threads";
import type { Page } from "@playwright/test";

const RUN_MS = 2;

/** In a thread of its own, since timers are too coarse and the main thread drives the browser. */
const PAUSING = `
  const { group, runMs, factor, isDone } = require("node:worker_threads").workerData;
  // This thread may wake late, so each stop makes up for the time that the browser has really run.
  for (let start = performance.now(), ran = 0, since = start; ; ) {
    if (Atomics.wait(isDone, 0, 0, runMs) !== "timed-out") break;
    process.kill(-group, "SIGSTOP");
    ran += performance.now() - since;
    Atomics.wait(isDone, 0, 0, start + factor * ran - performance.now());
    since = performance.now();
    process.kill(-group, "SIGCONT");
  }`;

function processGroupOf(id: number): number {
  return Number(execFileSync("ps", ["-o", "pgid=", "-p", String(id)], { encoding: "utf8" }));
}

/**
 * Runs `work` with the page's whole browser stopped for most of every few milliseconds. Chromium's own
 * CPU throttling slows only the page's thread, and leaves the worker and the painting at full speed.
 * It needs POSIX signals.
 */
export async function whileSlowed<T>(page: Page, factor: number, work: () => Promise<T>): Promise<T> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send("SystemInfo.getProcessInfo");
  // Playwright starts each browser in a process group of its own, which its later processes join.
  const group = processGroupOf(processInfo.find(({ type }) => type === "browser")!.id);
  if (!(group > 1) || group === processGroupOf(process.pid))
    throw new Error("The browser has no process group of its own, so it cannot be slowed alone.");
  const isDone = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { group, runMs: RUN_MS, factor, isDone };
  const thread = new Worker(PAUSING, { eval: true, execArgv: [], workerData });
  const ended = once(thread, "exit");
  await once(thread, "online");
  try {
    return await work();
  } finally {
    Atomics.store(isDone, 0, 1);
    Atomics.notify(isDone, 0);
    await ended;
  }
}
