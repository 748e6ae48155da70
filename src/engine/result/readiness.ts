import { parentsIn } from "../pipeline/makers";
import { trainingTable } from "../pipeline/training";
import { findLeak } from "../preparation/leakage";
import type { Notice } from "../problems";
import { currentFeatures } from "../stages/core/suggestions";
import type { Column } from "../table/column";
import { featureSources } from "../table/lineage";
import { roleOf, targetOf } from "../table/roles";
import { missingCount } from "../table/statistics";
import { type Table, testRowCount } from "../table/table";
import { countOf, quoted, quotedList } from "../wording";
import { type Feature, finalFeatures, type Part, partsOf } from "./final-features";
import type { FittedPipeline } from "../pipeline/pipeline";

const namesOf = (columns: readonly Column[]): string =>
  quotedList(
    columns.map(({ name }) => name),
    3,
  );

/** It is the target, or was made from the target of its own row. */
export function holdsTarget({ column, runs }: Part, table: Table): boolean {
  let names = [column.name];
  for (const run of runs.toReversed()) {
    if (names.some((name) => roleOf(run.output, { name }) === "target")) return true;
    const isSafe = (name: string): boolean =>
      run.added.some((added) => added.name === name) && Boolean(run.stage.readsOnlyEarlierRows?.(run.params));
    names = [...new Set(names.flatMap((name) => (isSafe(name) ? [] : parentsIn(run, name))))];
  }
  return names.some((name) => roleOf(table, { name }) === "target");
}

function isIncomplete(column: Feature): boolean {
  return missingCount(column) > 0 || (column.type === "vector" && column.storage.values.some(Number.isNaN));
}

function aboutMissingTargets(table: Table, target: Column): Notice[] {
  const inTraining = missingCount(trainingTable(table, [target]).columns[0]);
  if (inTraining === 0) return [];
  const inTest = missingCount(target) - inTraining;
  // Test rows that all lack it are there to be predicted, and DropMissing would take them too.
  const areUnlabelled = inTest > 0 && inTest === testRowCount(table);
  const rows =
    countOf(inTraining, "training row") +
    (inTest > 0 && !areUnlabelled ? ` and ${countOf(inTest, "test row")}` : "");
  const drop = { stage: "DropMissing", params: { inputCols: [target.name] } };
  return [
    {
      level: "warning",
      message: `The target ${quoted(target.name)} is missing in ${rows}. A model cannot learn from such rows.`,
      fixes: areUnlabelled ? [] : [{ label: "Drop these rows", append: [drop] }],
    },
  ];
}

/** What would still stop or mislead a model. */
export function readinessOf(outcome: FittedPipeline): Notice[] {
  const { output, runs } = outcome;
  const features = finalFeatures(outcome);
  const parts = features.flatMap((column) => partsOf({ column, runs }));
  const columns = parts.map(({ column }) => column);
  const leaking = parts.filter((part) => holdsTarget(part, output)).map(({ column }) => column);
  // An assembler may have skipped the rows in which its parts are incomplete.
  const incomplete = features.some(isIncomplete) ? columns.filter(isIncomplete) : [];
  const used = featureSources(output);
  const unused = currentFeatures(output).filter(
    (column) => !features.includes(column as Feature) && !(column.type === "date" && used.has(column.name)),
  );
  const notNumbers = unused.filter(({ type }) => ["text", "date", "tokens"].includes(type));
  const outside = unused.filter((column) => !notNumbers.includes(column));
  const target = targetOf(output);
  const present = columns.filter((column) => output.columns.includes(column));
  const leak = leaking.length === 0 ? findLeak(output, present) : undefined;

  const warnings = [
    output.rowCount === 0 && "The result has no rows.",
    leaking.length > 0 &&
      `The target is among the features, in ${namesOf(leaking)}. That gives a model its answer (data leakage).`,
    incomplete.length > 0 && `Values are missing in ${namesOf(incomplete)}. Most models need them filled.`,
    notNumbers.length > 0 &&
      `${namesOf(notNumbers)} ${notNumbers.length > 1 ? "are" : "is"} not in numbers yet, and so not among the features.`,
    leak?.message,
  ];
  const notices = warnings.flatMap((message): Notice[] => (message ? [{ level: "warning", message }] : []));
  if (target) notices.push(...aboutMissingTargets(output, target));
  if (outside.length > 0)
    notices.push({
      level: "info",
      message: `${namesOf(outside)} ${outside.length > 1 ? "are" : "is"} not among the features.`,
    });
  return notices;
}
