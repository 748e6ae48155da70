import { defineConfig } from "@playwright/test";
import { findBrowser } from "./scripts/find-browser";

// Workers load this file again, and find the port that the first load chose in their environment.
const port = (process.env.SCALEBOOK_TEST_PORT ??= String(20_000 + (process.pid % 10_000)));

export default defineConfig({
  testDir: "e2e",
  timeout: 90_000,
  expect: { timeout: 15_000 },
  // Tests often wait, so a third worker keeps two cores busy.
  workers: 3,
  fullyParallel: true,
  // A test that passes only the second time is listed as flaky.
  retries: 1,
  reporter: "list",
  forbidOnly: Boolean(process.env.CI),
  use: {
    baseURL: `http://127.0.0.1:${port}/`,
    viewport: { width: 1440, height: 900 },
    // Caching the whole app anew for each test is slow. The tests of offline use allow it.
    serviceWorkers: "block",
    // Axe would otherwise measure the contrast of text that is still fading in.
    contextOptions: { reducedMotion: "reduce" },
    launchOptions: { executablePath: findBrowser() },
  },
  webServer: { command: `node dist/cli/scalebook.js --port ${port}`, url: `http://127.0.0.1:${port}/` },
});
