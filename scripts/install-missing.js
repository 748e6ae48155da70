// Plain JavaScript, since it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const { packages } = readJson("package-lock.json");

function isInstalled([folder, { version, optional }]) {
  if (folder === "" || optional) return true;
  return existsSync(`${folder}/package.json`) && readJson(`${folder}/package.json`).version === version;
}

if (!Object.entries(packages).every(isInstalled)) {
  console.log("Installing packages…");
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", {
    shell: true,
    stdio: "inherit",
  });
  process.exit(status ?? 1);
}
