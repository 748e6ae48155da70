import { chartQueries } from "../cells/chart/chart.queries";
import { compareQueries } from "../cells/compare/compare.queries";
import type { Tables } from "../cells/computation";
import { dataQueries } from "../cells/data/data.queries";
import { liveQueries } from "../cells/live/live.queries";
import { questionQueries } from "../cells/question/question.queries";
import { noteQueries } from "../cells/note/note.queries";
import type { Attempt, EngineListener } from "../cells/reports";
import { stageQueries } from "../cells/stage/stage.queries";
import { validationQueries } from "../cells/validation/validation.queries";
import { watchForMissingParts } from "../engine/missing-part";
import { stageCellsOf } from "../engine/notebook/schema";
import { loadAllStages, loadStages } from "../engine/pipeline/plan";
import { toProblem } from "../engine/problems";
import { describeStages } from "../engine/stages/descriptions";
import { loadedStages } from "../engine/stages/loaded";
import { Cancelled } from "../engine/task";
import { classQueries } from "./queries/class";
import { columnQueries } from "./queries/columns";
import { fileQueries } from "./queries/files";
import { formulaQueries } from "./queries/formulas";
import { lessonQueries } from "./queries/lessons";
import { resultQueries } from "./queries/result";
import { rowQueries } from "./queries/rows";
import { type RunRequest, Workspace } from "./workspace";

const QUERIES = {
  ...dataQueries,
  ...stageQueries,
  ...chartQueries,
  ...compareQueries,
  ...liveQueries,
  ...validationQueries,
  ...questionQueries,
  ...noteQueries,
  ...columnQueries,
  ...rowQueries,
  ...resultQueries,
  ...fileQueries,
  ...classQueries,
  ...lessonQueries,
  ...formulaQueries,
};

type Query = (tables: Tables, ...values: never[]) => Promise<unknown>;

/** A query as the page calls it. */
type Exposed<Q> = Q extends (tables: Tables, ...values: infer Values) => Promise<infer Answer>
  ? (...values: Values) => Promise<Attempt<Answer>>
  : never;

type Queries = { [Name in keyof typeof QUERIES]: Exposed<(typeof QUERIES)[Name]> };

/** All that the page can ask of the worker. Answers are small: never a whole column. */
export interface EngineApi extends Queries {
  start(listener: EngineListener, samplesUrl: string): void;
  loadAllStages(): Promise<Attempt<void>>;
  run(request: RunRequest): Promise<Attempt<void>>;
  /** Answers as soon as the worker is free to. A run is stopped by sending another. */
  stopViews(): Promise<Attempt<void>>;
}

async function attempt<T>(work: () => T | Promise<T>): Promise<Attempt<T>> {
  try {
    return { value: await work() };
  } catch (error) {
    return { problem: error instanceof Cancelled ? { message: error.message } : toProblem(error) };
  }
}

/** The first chart asks only these. Any other may name any stage. */
const NEED_NO_OTHER_STAGE: readonly string[] = [
  "openNotebook",
  "picture",
  "explain",
] satisfies (keyof Queries)[];

export function createEngineApi(): EngineApi {
  let workspace: Workspace;
  let listener: EngineListener;
  let describedCount = 0;
  function describeNewStages(): void {
    if (describedCount < loadedStages().length) listener.stagesLoaded(describeStages(loadedStages()));
    describedCount = loadedStages().length;
  }
  const loadAll = (): Promise<void> => loadAllStages().then(describeNewStages);
  const queries = Object.entries<Query>(QUERIES).map(([name, query]) => [
    name,
    (...values: never[]) =>
      attempt(async () => {
        if (!NEED_NO_OTHER_STAGE.includes(name)) await loadAll();
        return query(workspace, ...values);
      }),
  ]);
  return {
    ...(Object.fromEntries(queries) as Queries),
    start(given, samplesUrl) {
      listener = given;
      workspace = new Workspace(listener, samplesUrl);
      watchForMissingParts(() => listener.partMissing());
      describeNewStages();
    },
    loadAllStages: () => attempt(loadAll),
    run(request) {
      // If they do not arrive, the cell that needs them says so.
      loadStages(stageCellsOf(request.notebook)).then(describeNewStages, () => undefined);
      return attempt(() => workspace.run(request));
    },
    stopViews: () => attempt(() => workspace.stopViews()),
  };
}
