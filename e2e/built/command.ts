import { spawnSync } from "node:child_process";

export const COMMAND = "dist/cli/scalebook.js";

/** Runs the built command to its end. */
export function scalebook(...args: string[]) {
  return spawnSync(process.execPath, [COMMAND, ...args], {
    encoding: "utf8",
    maxBuffer: 1e8,
    timeout: 25_000,
  });
}
