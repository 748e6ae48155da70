import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { Builder, type WebDriver } from "selenium-webdriver";
import { findCommand } from "../scripts/find-browser";
import { test as base } from "./site";

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK has no headless mode, so it gets a screen of its own. Playwright drives only its own build. */
export const test = base.extend<{ webkit: WebDriver }>({
  // oxlint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  webkit: async ({}, run, info) => {
    const [driverPath, screenPath] = [findCommand("WebKitWebDriver"), findCommand("Xvfb")];
    info.skip(!driverPath || !screenPath, "webkit2gtk-driver or xvfb is not installed");
    const started: ChildProcess[] = [];
    let driver: WebDriver | undefined;
    try {
      const screen = spawn(
        screenPath!,
        ["-displayfd", "1", "-screen", "0", "1440x1000x24", "-nolisten", "tcp"],
        {
          stdio: ["ignore", "pipe", "ignore"],
        },
      );
      started.push(screen);
      const DISPLAY = `:${String(await once(screen.stdout, "data")).trim()}`;
      const port = await freePort();
      const env = {
        ...process.env,
        DISPLAY,
        GDK_BACKEND: "x11",
        WEBKIT_DISABLE_COMPOSITING_MODE: "1",
        // As in Chromium, the slowest compiler costs more than it saves.
        JSC_useFTLJIT: "0",
      };
      started.push(spawn(driverPath!, [`--port=${port}`], { env, stdio: "ignore" }));
      const server = `http://127.0.0.1:${port}`;
      await expect
        .poll(() =>
          fetch(`${server}/status`).then(
            ({ ok }) => ok,
            () => false,
          ),
        )
        .toBe(true);
      driver = await new Builder()
        .disableEnvironmentOverrides()
        .usingServer(server)
        .withCapabilities({ browserName: "MiniBrowser" })
        .build();
      await driver.manage().window().setRect({ width: 1440, height: 1000 });
      await driver.manage().setTimeouts({ implicit: 30_000 });
      await run(driver);
    } finally {
      await driver?.quit().catch(() => undefined);
      for (const child of started.reverse()) child.kill();
    }
  },
});
