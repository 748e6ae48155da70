import { readFileSync } from "node:fs";
import { growTree, predictWithTree } from "../../src/engine/models/decision-tree";
import type { Role } from "../../src/engine/notebook/roles";
import { unwatchedTask } from "../../src/engine/task";
import {
  crossValidate,
  houses,
  type Steps,
  subjectOf,
  tableWithRoles,
} from "../../src/engine/testing/validation";
import { planStudy, type StudySettings } from "../../src/engine/validation/study";
import type { Case, Columns, Probe } from "../case";
import { compareJson } from "../compare";
import { seeded } from "../tables";

function wine(): Columns {
  const [names, ...rows] = readFileSync(new URL("../../public/samples/wine.csv", import.meta.url), "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return Object.fromEntries(
    names.map((name, at) => [name, rows.map((row) => (name === "Cultivar" ? row[at] : Number(row[at])))]),
  );
}

/** python/families/cross_validation.py builds the same from scikit-learn's classes. */
const PREPARATION: Steps = [
  ["Imputer", { inputCols: ["rating"], strategy: "mean", replace: true }],
  ["Log", { inputCols: ["area"], outputCols: ["log_area"], offset: 0 }],
  ["MinMaxScaler", { inputCols: ["log_area", "rating"], outputCols: ["size", "quality"] }],
  ["StringIndexer", { inputCol: "district", outputCol: "index", stringOrderType: "alphabetAsc" }],
  ["OneHotEncoder", { inputCol: "index", outputCol: "flags", dropLast: false }],
  ["VectorAssembler", { inputCols: ["size", "quality", "flags"] }],
];
const LOG_TARGET: Steps = [["Log", { inputCols: ["price"], offset: 0, replace: true }]];

/** scikit-learn is given the table and our folds, and nothing that we learned. */
async function scoresProbe(
  name: string,
  columns: Columns,
  roles: Record<string, Role>,
  steps: Steps,
  settings: StudySettings = {},
): Promise<Probe> {
  const table = tableWithRoles(columns, roles);
  const { folds, target } = await planStudy(await subjectOf(table), settings, unwatchedTask);
  return {
    name,
    python: "cross_validate",
    input: {
      columns,
      target,
      features: Object.keys(columns).filter((column) => !roles[column]),
      folds: folds.map(({ training, heldOut }) => [[...training], [...heldOut]]),
      stageCount: steps.length,
    },
    async judge(answer) {
      const { results, guesses } = (await crossValidate(table, steps, settings)).validation;
      const ours = Object.fromEntries(results.map(({ variant, folds: scores }) => [variant.id, scores]));
      const flat = (all: object): unknown[] =>
        Object.entries(all)
          .toSorted(([a], [b]) => a.localeCompare(b))
          .map(([id, scores]) => [id, scores.flat().map(Object.values)]);
      return compareJson(flat({ ...ours, guess: guesses }), flat(answer as object), 1e-8);
    },
  };
}

/** Small whole numbers, so that many splits are equally good and many features become constant. */
function treeProbe(name: string, classCount: number, minSamplesLeaf: number): Probe {
  const random = seeded(3);
  const rows = Array.from({ length: 400 }, () =>
    Array.from({ length: 12 }, (_, feature) => Math.floor(random() * (2 + (feature % 4)))),
  );
  const labels = rows
    .slice(0, 250)
    .map(([a, b, c]) => (a + b * c + Math.floor(3 * random())) % (classCount || 100));
  const limits = { maxDepth: 9, minSamplesLeaf };
  return {
    name,
    python: "tree_predictions",
    input: { rows, labels, classCount, ...limits },
    async judge(answer) {
      const values = Float64Array.from(rows.slice(0, labels.length).flat());
      const tree = await growTree(values, Float64Array.from(labels), classCount, limits, unwatchedTask);
      return compareJson(
        rows.map((row) => predictWithTree(tree, Float64Array.from(row))),
        answer,
        1e-12,
      );
    },
  };
}

const sold = houses();
const graded = { ...sold, price: sold.price.map((price) => (price > 280_000 ? "high" : "low")) };

export const cases: Case[] = [];

export const probes: Probe[] = [
  await scoresProbe("Wine, raw and with each scaler", wine(), { Cultivar: "target" }, []),
  await scoresProbe(
    "A logged target and each stage off, in folds by time",
    sold,
    { price: "target", week: "time" },
    [...PREPARATION, ...LOG_TARGET],
  ),
  await scoresProbe(
    "Two classes and each stage off, in folds by group",
    graded,
    { price: "target", week: "id" },
    PREPARATION,
    {
      folds: 3,
    },
  ),
  treeProbe("A tree for classes settles ties as scikit-learn does", 3, 1),
  treeProbe("A tree for numbers settles ties as scikit-learn does", 0, 3),
];
