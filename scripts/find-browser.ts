import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";

// The headless shell has no browser interface to draw, so it opens a page much faster.
const COMMANDS = [
  "chromium-headless-shell",
  "chromium",
  "chromium-browser",
  "google-chrome",
  "google-chrome-stable",
  "chrome",
];

function onPath(commands: readonly string[]): string[] {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return commands.flatMap((command) => folders.map((folder) => join(folder, command)));
}

export function findFirefox(): string | undefined {
  return [...onPath(["firefox-esr", "firefox"]), "/Applications/Firefox.app/Contents/MacOS/firefox"].find(
    existsSync,
  );
}

export function findCommand(command: string): string | undefined {
  return onPath([command]).find(existsSync);
}

/** Playwright takes a second to load, so it is asked last. */
function playwrightChromium(): string | undefined {
  const { chromium }: typeof import("@playwright/test") = createRequire(import.meta.url)("@playwright/test");
  return [chromium.executablePath()].find(existsSync);
}

/** The path of a Chrome or Chromium that is already on this computer. */
export function findBrowser(): string | undefined {
  const { CHROME_PATH, PROGRAMFILES, LOCALAPPDATA } = process.env;
  const candidates = [
    CHROME_PATH,
    ...onPath(COMMANDS),
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    ...[PROGRAMFILES, LOCALAPPDATA].map(
      (folder) => folder && join(folder, "Google/Chrome/Application/chrome.exe"),
    ),
  ];
  return candidates.find((path) => path && existsSync(path)) ?? playwrightChromium();
}
