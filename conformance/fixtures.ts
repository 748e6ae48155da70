import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Check } from "./checks";

interface Recorded {
  name: string;
  /** A digest of the request, so that a changed case cannot pass on an old answer. */
  inputs: string;
  answer: unknown;
}

const fileOf = (family: string): URL => new URL(`fixtures/${family}.json`, import.meta.url);

function digestOf({ request }: Check): string {
  return createHash("sha256").update(JSON.stringify(request)).digest("hex").slice(0, 12);
}

/** One line a check, so that a change shows which answers moved. */
export function writeFixture(family: string, checks: readonly Check[], answers: readonly unknown[]): void {
  const lines = checks.map((check, at) =>
    JSON.stringify({ name: check.name, inputs: digestOf(check), answer: answers[at] } satisfies Recorded),
  );
  writeFileSync(fileOf(family), `[\n${lines.join(",\n")}\n]\n`);
}

export function readFixture(family: string): Recorded[] {
  return existsSync(fileOf(family)) ? JSON.parse(readFileSync(fileOf(family), "utf8")) : [];
}

export function recordedAnswer(fixture: readonly Recorded[], check: Check): unknown {
  const recorded = fixture.find(({ name }) => name === check.name);
  if (recorded?.inputs === digestOf(check)) return recorded.answer;
  const fault = recorded ? "has changed since it was recorded" : "has no fixture";
  throw new Error(`"${check.name}" ${fault}. Run: npm run conformance -- --record FAMILY`);
}
