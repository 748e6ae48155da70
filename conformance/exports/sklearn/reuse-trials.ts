import { draftChain } from "../../../src/engine/pipeline/propose";
import type { DataCell } from "../../../src/engine/notebook/schema";
import { STAGES } from "../../../src/engine/stages/registry";
import { unwatchedTask } from "../../../src/engine/task";
import { lessonTrials } from "../notebook-trials";
import { type Draft, notebookOf, runInApp, type Trial } from "../trial";

/** A notebook whose pipeline is used from other code, and whose snippets are run. */
export interface ReuseTrial extends Trial {
  /** Each stage's own snippet is run too. */
  triesCells?: boolean;
  /** A logistic regression straight after `build_pipeline()` must reach this accuracy in five folds. */
  leastAccuracy?: number;
  /** Its snippet must need none of the script's classes. */
  isTextbook?: boolean;
  /** Its steps need the target among the columns: they make a feature from it, or undo its scaling. */
  needsTarget?: boolean;
}

const TARGET = "survived";

/** Synthetic passengers. The target follows from `sex` and `deck` in nine rows of ten, and is 1 in about half. */
function passengers(hasGaps: boolean): Blob {
  const rows = Array.from({ length: 200 }, (_, row) => {
    const [sex, deck] = [row % 5 < 2 ? "female" : "male", 1 + ((row * 7) % 3)];
    const survived = Number((sex === "female" || deck === 1) !== (row % 11 === 0));
    const age = hasGaps && row % 9 === 4 ? "" : 1 + ((row * 37) % 71);
    const fare = (Math.exp(((row * 53) % 97) / 25) * (4 - deck) + 3).toFixed(3);
    const port = ["South", "South", "Cherbourg", "South", "Queens", "Cherbourg", "South"][row % 7];
    const note = `${["sails", "works", "rests"][row % 3]} with the ${["crew", "family", "cook", "band"][row % 4]} ${port}`;
    const day = new Date(Date.UTC(2020, 0, 1 + row)).toISOString().slice(0, 10);
    return [survived, sex, deck, age, fare, port, note, day].join();
  });
  return new Blob([[`${TARGET},sex,deck,age,fare,port,note,day`, ...rows].join("\n")]);
}

function onPassengers(
  name: string,
  stages: Draft[],
  more: Partial<ReuseTrial> = {},
  data: Partial<DataCell> = {},
): ReuseTrial {
  const notebook = notebookOf(stages, { roles: { [TARGET]: "target" }, ...data });
  return { name: `reuse: ${name}`, notebook, files: { input: passengers(true) }, isTextbook: true, ...more };
}

const stage = (id: string, params: Draft["params"], fitted?: Draft["fitted"]): Draft => ({
  stage: id,
  params,
  fitted,
});
const SPLIT = { test: { kind: "split", fraction: 0.25, seed: 3 } } as const;

const JOIN = {
  stage: "Join",
  source: {
    kind: "typed",
    name: "Ports",
    columns: ["port", "miles"],
    rows: [
      ["South", "0"],
      ["Cherbourg", "80"],
      ["Queens", "320"],
    ],
  },
  params: { on: [{ column: "port", otherColumn: "port" }] },
} satisfies Draft;

const FOR_A_MODEL = [
  stage("Imputer", { inputCols: ["age"], outputCols: ["filled"], strategy: "median" }),
  stage("StringIndexer", { inputCols: ["sex", "port"], outputCols: ["s", "p"], handleInvalid: "keep" }),
  stage("OneHotEncoder", { inputCols: ["s", "p"], outputCols: ["sexes", "ports"] }),
  stage("Log", { inputCols: ["fare"], outputCols: ["logged"], offset: 1 }),
  stage("VectorAssembler", { inputCols: ["filled", "sexes", "deck", "ports", "logged"], outputCol: "raw" }),
  stage("StandardScaler", { inputCol: "raw", outputCol: "features", withMean: true }),
];

function pipelineTrials(): ReuseTrial[] {
  const scaled = stage("MinMaxScaler", { inputCols: ["fare", "deck"] });
  const inPlace = (id: string, inputCols: string[]): Draft => stage(id, { inputCols, replace: true });
  const selector = {
    featuresCol: "features",
    labelCol: "label",
    featureType: "continuous",
    labelType: "categorical",
    selectionThreshold: 3,
  };
  return [
    onPassengers("six stages for a model", FOR_A_MODEL, { leastAccuracy: 0.8, triesCells: true }),
    onPassengers("six stages, with test rows", FOR_A_MODEL, {}, SPLIT),
    onPassengers(
      "a selector, with the target indexed",
      [
        ...FOR_A_MODEL,
        stage("StringIndexer", { inputCol: TARGET, outputCol: "label" }),
        stage("UnivariateFeatureSelector", selector),
      ],
      { leastAccuracy: 0.8 },
    ),
    onPassengers("the target scaled among the features", [
      stage("MaxAbsScaler", { inputCols: ["fare", TARGET, "deck"] }),
    ]),
    onPassengers("rows dropped first", [stage("DropMissing", {}), scaled], {}, SPLIT),
    onPassengers("rows filtered between two scalers", [
      scaled,
      stage("FilterRows", { conditions: [{ column: "fare_Scaled", operator: "<", value: "0.5" }] }),
      stage("MaxAbsScaler", { inputCols: ["fare_Scaled"], outputCols: ["again"] }),
    ]),
    onPassengers("rows skipped by the assembler", [
      stage("VectorAssembler", { inputCols: ["age", "fare"], handleInvalid: "skip" }),
      stage("MinMaxScaler", { inputCol: "features", outputCol: "scaled" }),
    ]),
    onPassengers(
      "scaled, grouped and undone",
      [
        scaled,
        stage("GroupBy", { groupCols: ["port"], inputCols: ["fare_Scaled"] }),
        stage("Denormalize", { of: "s1", inputCols: ["fare_Scaled_Mean"], like: ["fare"] }),
      ],
      { isTextbook: false, triesCells: true },
    ),
    onPassengers(
      "in place",
      [
        inPlace("Imputer", ["age"]),
        inPlace("StringIndexer", ["sex"]),
        stage("OneHotEncoder", { inputCols: ["sex"], dropLast: false, replace: true }),
        inPlace("MinMaxScaler", ["age", "fare"]),
        stage("Denormalize", { of: "s4", inputCols: ["fare"], replace: true }),
      ],
      { triesCells: true },
    ),
    onPassengers("renamed on the way", [
      stage("DropColumns", { inputCols: ["note"] }),
      stage("StringIndexer", { inputCol: "port", outputCol: "index" }),
      stage("RenameColumns", { inputCols: ["index", "fare"], outputCols: ["harbour", "price"] }),
      stage("OneHotEncoder", { inputCol: "harbour", dropLast: false }),
      stage("MaxAbsScaler", { inputCols: ["price"] }),
    ]),
    onPassengers("a logarithm undone", [
      stage("Log", { inputCols: ["fare"], base: Math.E, offset: 1 }),
      stage("Denormalize", { of: "s1", inputCols: ["fare_Log"] }),
    ]),
    onPassengers(
      "rows filtered by an index",
      [
        stage("StringIndexer", { inputCol: "port", outputCol: "index" }),
        stage("FilterRows", { conditions: [{ column: "index", operator: "=", value: "0" }] }),
      ],
      { isTextbook: false },
    ),
    onPassengers("a window over a filled column", [
      stage("Imputer", { inputCols: ["age"], addIndicator: true }),
      stage("Window", {
        inputCol: "age_Imputed",
        outputCol: "recent",
        function: "mean",
        size: 3,
        orderCol: "day",
      }),
      stage("MaxAbsScaler", { inputCols: ["recent"] }),
    ]),
    onPassengers("a join", [JOIN, stage("MinMaxScaler", { inputCols: ["miles", "fare"] })]),
    onPassengers("an inner join", [
      { ...JOIN, params: { ...JOIN.params, how: "inner" } },
      stage("MaxAbsScaler", { inputCols: ["miles"] }),
    ]),
    onPassengers(
      "within groups",
      [
        stage("Imputer", { inputCols: ["age"], groupCols: ["deck", "sex"], replace: true }),
        stage("MinMaxScaler", { inputCols: ["age", "fare"], groupCols: ["port"] }),
        stage("Clip", { inputCols: ["fare"], lowerQuantile: 0.05, upperQuantile: 0.95 }),
      ],
      { isTextbook: false, triesCells: true },
      SPLIT,
    ),
    onPassengers("pinned axes", [
      stage("VectorAssembler", { inputCols: ["fare", "deck"] }),
      stage(
        "PCA",
        { inputCol: "features", k: 2 },
        {
          pc: [
            [0.6, 0.8],
            [0.8, -0.6],
          ],
          explainedVariance: [0.9, 0.1],
        },
      ),
    ]),
    onPassengers("pinned", [
      stage("StringIndexer", { inputCol: "sex" }, { labelsArray: [["male", "female"]] }),
      stage(
        "StandardScaler",
        { inputCols: ["fare", "deck"], withMean: true },
        { mean: [10, 2], std: [4, 0.5] },
      ),
      stage("Imputer", { inputCols: ["age"] }, { surrogateDF: [30] }),
    ]),
  ];
}

/** Every stage as it is when dropped on a clean table, behind the stages that feed it. */
async function droppedStageTrials(): Promise<ReuseTrial[]> {
  const clean = { files: { input: passengers(false) }, isTextbook: false, triesCells: true };
  const { loaded } = await runInApp(onPassengers("clean", [], clean));
  const trials: ReuseTrial[] = [];
  for (const each of STAGES) {
    const chain = await draftChain(each, "last", loaded.table, new Map(), unwatchedTask);
    // Join is dropped without its other table.
    if (!chain || each.id === "Join") continue;
    const trial = onPassengers(each.id, [], clean);
    const cells = chain.map(({ id, ...draft }) => ({ kind: "stage" as const, id: id!, ...draft }));
    trials.push({ ...trial, notebook: { ...trial.notebook, cells: [...trial.notebook.cells, ...cells] } });
  }
  return trials;
}

/** scikit-learn has no class for a stage after a model, for clipping at a quantile, or for filling within groups. */
const LESSON_EXCEPTIONS: Record<string, Partial<ReuseTrial>> = {
  "lesson clustering-units": { isTextbook: false },
  "lesson predict-and-denormalize": { isTextbook: false },
  "lesson missing-and-clipping": { isTextbook: false },
  "lesson leakage": { needsTarget: true },
  "lesson messy-table": { isTextbook: false },
};

export async function reuseTrials(): Promise<ReuseTrial[]> {
  const lessons = (await lessonTrials()).map((trial) => ({
    ...trial,
    name: `reuse: ${trial.name}`,
    triesCells: true,
    ...LESSON_EXCEPTIONS[trial.name],
  }));
  return [...lessons, ...pipelineTrials(), ...(await droppedStageTrials())];
}
