import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser";

// Workers load this file again, and find the port that the first load chose in their environment.
const port = (process.env.SCALEBOOK_TEST_PORT ??= String(20_000 + (process.pid % 10_000)));

const OTHER_BROWSERS = ["firefox.spec.ts", "webkit.spec.ts"];

// These save work that no test sees. They are left out while debugging, with PWDEBUG set.
const CHROMIUM_FLAGS = [
  // Few functions run for long enough to repay the slowest of V8's compilers.
  "--js-flags=--no-opt --single-threaded-gc --min-semi-space-size=16",
  // With no memory for tiles, pages are laid out and painted but not turned into pixels. Screenshots are blank.
  "--force-gpu-mem-available-mb=0",
  "--disable-gpu",
];

// No test watches a service worker's requests from the browser's side, and there are hundreds.
process.env.PLAYWRIGHT_DISABLE_SERVICE_WORKER_NETWORK = "1";

export default defineConfig({
  testDir: "e2e",
  // The other browsers have the longest tests. They start first, so that no core is idle at the end.
  projects: [
    { name: "other browsers", testMatch: OTHER_BROWSERS, workers: 1 },
    { name: "Chromium", testMatch: "*.spec.ts", testIgnore: OTHER_BROWSERS },
  ],
  timeout: 90_000,
  expect: { timeout: 15_000 },
  // Tests often wait, so a third worker keeps two cores busy.
  workers: 3,
  fullyParallel: true,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // Caching the whole app anew for each test is slow. The tests of offline use allow it.
    serviceWorkers: "block",
    // Axe would otherwise measure the contrast of text that is still fading in.
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath: findBrowser(), args: process.env.PWDEBUG ? [] : CHROMIUM_FLAGS },
  },
  webServer: { command: `node dist/cli/scalebook.js --port ${port}`, url: `http://127.0.0.1:${port}/` },
});
