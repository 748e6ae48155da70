import type { Case, Family } from "../../conformance/case";
import { DEFAULT_TOLERANCE } from "../../conformance/compare";
import { STAGES } from "../../src/engine/stages/registry";
import { listOf } from "../../src/engine/wording";
import { markdownTable } from "./markdown";

function countsOf({ name, cases, probes }: Family): (string | number)[] {
  const alike = cases.filter((given) => !given.differs);
  const equal = alike.filter((given) => !given.refuses);
  return [name, equal.length, alike.length - equal.length, cases.length - alike.length, probes.length];
}

const stagesOf = ({ stages }: Case): string[] => stages.map(({ stage }) => stage);

/** Each tolerance that is looser than the default, with the stages of the cases that use it. */
function looserTolerances(cases: readonly Case[]): (string | number)[][] {
  const rows = new Map<string, Case[]>();
  for (const given of cases) {
    const { tolerance = DEFAULT_TOLERANCE, relativeTo = "value", upToSign, differs, refuses } = given;
    if (differs || refuses || (tolerance <= DEFAULT_TOLERANCE && relativeTo === "value" && !upToSign))
      continue;
    const scale = relativeTo === "value" ? "each value" : `the largest value in the ${relativeTo}`;
    const rule = `${tolerance.toExponential()} of ${scale}${upToSign ? ", up to sign" : ""}`;
    rows.set(rule, [...(rows.get(rule) ?? []), given]);
  }
  return [...rows].map(([rule, held]) => [
    rule,
    held.length,
    [...new Set(held.flatMap(stagesOf))].join(", "),
  ]);
}

export function conformanceResults(families: readonly Family[]): string {
  const cases = families.flatMap((family) => family.cases);
  const all = { name: "**All**", cases, probes: families.flatMap((family) => family.probes) };
  const covered = new Set(cases.flatMap(stagesOf));
  const uncovered = STAGES.map(({ id }) => id).filter((id) => !covered.has(id));
  const differences = families.flatMap(({ name, cases: own }) =>
    [...new Set(own.flatMap((given) => given.differs ?? []))].map((reason) => [name, reason]),
  );
  return [
    "## Results",
    markdownTable(
      ["Family", "Equal", "Both refuse", "Differ on purpose", "Other checks"],
      [...families, all].map(countsOf),
    ),
    `The cases run ${covered.size} of the ${STAGES.length} stages${uncovered.length > 0 ? `, all but ${listOf(uncovered, Infinity)}` : ""}. Equal means within ${DEFAULT_TOLERANCE} of each value, except in these cases:`,
    markdownTable(["Within", "Cases", "Stages in them"], looserTolerances(cases)),
    "## Deliberate differences",
    "Each has a case that fails if the two sides come to agree.",
    markdownTable(["Family", "Difference"], differences),
  ].join("\n\n");
}
