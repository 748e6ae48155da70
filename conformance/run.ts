import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { type Check, checksOf } from "./checks";
import { runWithSpark } from "./environment";
import { checkOverwriting } from "./exports/overwriting";
import { checkSklearnExports } from "./exports/sklearn/check";
import { checkSparkConnect, checkSparkExports } from "./exports/spark/check";
import { loadFamilies } from "./families";
import { writeFixture } from "./fixtures";

const EXPORT_CHECKS = new Map<string, (only?: RegExp) => Promise<boolean>>([
  ["sklearn", checkSklearnExports],
  ["spark", (only) => checkSparkExports({ only })],
  ["connect", checkSparkConnect],
  ["overwriting", checkOverwriting],
]);

function askReference(checks: readonly Check[]): unknown[] {
  const folder = mkdtempSync(join(tmpdir(), "scalebook-conformance-"));
  const [requests, answers] = [join(folder, "requests.json"), join(folder, "answers.json")];
  try {
    writeFileSync(requests, JSON.stringify(checks.map(({ name, request }) => [name, request])));
    runWithSpark(["python/runner.py", requests, answers]);
    return JSON.parse(readFileSync(answers, "utf8"));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    options: { record: { type: "boolean" }, only: { type: "string" } },
    allowPositionals: true,
  });
  const only = values.only === undefined ? undefined : new RegExp(values.only, "i");
  for (const [name, check] of EXPORT_CHECKS)
    if ((positionals.length === 0 || positionals.includes(name)) && !(await check(only)))
      process.exitCode = 1;
  const wanted = positionals.filter((name) => !EXPORT_CHECKS.has(name));
  if (wanted.length === 0 && positionals.length > 0) return;
  const families = await loadFamilies(wanted);
  const checksByFamily = families.map(checksOf);
  const allAnswers = askReference(checksByFamily.flat());
  for (const [position, { name }] of families.entries()) {
    const checks = checksByFamily[position];
    const answers = allAnswers.splice(0, checks.length);
    if (values.record) writeFixture(name, checks, answers);
    let passed = 0;
    for (const [at, check] of checks.entries()) {
      const fault = await check.judge(answers[at]).catch(String);
      if (fault) console.error(`FAIL ${name} › ${check.name}: ${fault}`);
      else passed++;
    }
    console.log(`${name}: ${passed} of ${checks.length} pass`);
    if (passed < checks.length) process.exitCode = 1;
  }
}

await main().catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
