// Installs Scalebook as a stranger would, from a tarball and from git, and uses each copy.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

function run(folder: string, command: string, ...args: string[]): string {
  return execFileSync(command, args, {
    cwd: folder,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: 1e8,
  });
}

async function assertServes(command: string): Promise<void> {
  const server = spawn(command, ["--port", "0"]);
  try {
    const [line] = await once(server.stdout, "data", { signal: AbortSignal.timeout(30_000) });
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(String(line))!;
    const [, script] = /<script[^>]+src="([^"]+)"/.exec(await (await fetch(url)).text())!;
    assert.equal((await fetch(new URL(script, url))).status, 200);
    assert.equal((await fetch(`${url}package.json`)).status, 404);
  } finally {
    server.kill();
  }
}

async function checkInstall(folder: string, source: string): Promise<void> {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  run(folder, "npm", "install", "--no-audit", "--no-fund", source);
  const visible = (path: string): string[] =>
    readdirSync(join(folder, path)).filter((name) => !name.startsWith("."));
  assert.deepEqual(visible("node_modules"), ["scalebook"]);
  assert.deepEqual(visible("node_modules/scalebook"), ["README.md", "dist", "package.json"]);

  const command = join(folder, "node_modules/.bin/scalebook");
  const lesson = resolve("public/samples/brain-waves.scalebook.json");
  const rows: Record<string, unknown>[] = JSON.parse(run(folder, command, "run", lesson, "--format", "json"));
  assert.deepEqual(
    rows.slice(3).map((row) => row.VARIANCE_Scaled),
    [0, 1],
  );
  assert.match(run(folder, command, "export", lesson, "--to", "pyspark"), /MinMaxScaler/);
  await assertServes(command);
  console.log(`Installed, ran and served from ${source}`);
}

const scratch = mkdtempSync(join(tmpdir(), "scalebook-install-"));
try {
  run(".", "npm", "pack", "--pack-destination", scratch);
  await checkInstall(join(scratch, "from-tarball"), join(scratch, readdirSync(scratch)[0]));
  await checkInstall(
    join(scratch, "from-git"),
    `git+${pathToFileURL(".").href}#${run(".", "git", "rev-parse", "HEAD").trim()}`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
