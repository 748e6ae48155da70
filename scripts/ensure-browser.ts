import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { findBrowser } from "./find-browser";

function attempt(command: string): void {
  console.log(`No Chrome or Chromium was found. Trying: ${command}`);
  spawnSync(command, {
    shell: true,
    stdio: "inherit",
    timeout: 600_000,
    env: { ...process.env, DEBIAN_FRONTEND: "noninteractive" },
  });
}

// Debian's package comes first where it can be had, since it brings the system libraries with it.
if (!findBrowser() && process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
  attempt("apt-get update -qq; apt-get install -y -qq --no-install-recommends chromium-headless-shell");
}
if (!findBrowser()) attempt("npx playwright install chromium");
if (!findBrowser()) {
  console.error(
    "The browser tests need Chrome or Chromium. Install one (on Debian: sudo apt-get install chromium), or set CHROME_PATH to its executable, and run npm test again.",
  );
  process.exit(1);
}
