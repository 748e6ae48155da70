import type { ChartSettings } from "../notebook/schema";
import type { RawParams } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { groupColsOf } from "../stages/core/within-groups";
import type { Task } from "../task";
import { digestChart } from "./charts/chart";
import type { ChartDigest, ChartFocus } from "./charts/digest";
import type { BeforeAfterPicture, Picture } from "../stages/core/picture";

export interface StagePictureDigest {
  picture: Picture;
  /** The usual chart: as the picture itself, or beside one that cannot tell training rows from test rows. */
  chart?: ChartDigest;
}

/** Their histograms spend colour on quarters, buckets or filled gaps. */
const MIXES_TEST_ROWS: Picture["kind"][] = ["shape", "cuts", "imputed"];

export async function digestStage(
  run: StageRun,
  choices: RawParams,
  settings: ChartSettings | undefined,
  task: Task,
  focus?: ChartFocus,
): Promise<StagePictureDigest> {
  const inputs = run.read.filter(({ name }) => !groupColsOf(run.params).includes(name));
  const [before, after] = [inputs, run.added].map((columns) => columns.map((column) => column.name));
  const usual: BeforeAfterPicture = { kind: "beforeAfter", before, after };
  const picture = (await run.stage.picture?.(run, choices, task)) ?? usual;
  const hasChart =
    picture.kind === "groups" ? choices.allRows : run.input.isTest && MIXES_TEST_ROWS.includes(picture.kind);
  if (picture.kind !== "beforeAfter" && !hasChart) return { picture };
  const charted = picture.kind === "beforeAfter" ? picture : usual;
  const sources = [
    { title: "Before", table: run.input, columns: charted.before },
    { title: "After", table: run.output, columns: charted.after },
  ];
  return { picture, chart: digestChart(sources, settings, focus) };
}
