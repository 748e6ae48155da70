import type { Figure } from "../../engine/notebook/figures";
import type { Cell } from "../../engine/notebook/schema";
import { UserError } from "../../engine/problems";
import type { Offer } from "../../engine/quotes/fitted-figures";
import type { Score } from "../../engine/quotes/scores";
import type { Tables } from "../computation";
import { rawTableAfter } from "../live/live.queries";
import { validationQueries } from "../validation/validation.queries";

/** Gives nothing while a cross-validation is still at work. */
async function scoresOf(tables: Tables, cell: Cell): Promise<Score[] | undefined> {
  const { liveScores, modelScores, validationScores } = await import("../../engine/quotes/scores");
  const { run } = tables.placeAfter(cell.id);
  if (cell.kind === "live") return liveScores(await rawTableAfter(tables, cell.id), cell);
  if (cell.kind !== "validation") return run ? modelScores(run, tables.viewTask(cell.id)) : [];
  const digest = await validationQueries.crossValidate(tables, cell);
  return digest?.progress === 1 ? validationScores(digest) : undefined;
}

/** What a note asks of the worker. `cell` is the one that is quoted. No answer means "ask again". */
export const noteQueries = {
  async quote(tables: Tables, figure: Figure, cell: Cell): Promise<string | undefined> {
    const { quote } = await import("../../engine/quotes/quote");
    const { table, run, isCurrent } = tables.placeAfter(cell.id);
    if (!isCurrent) throw new UserError("a stage has failed");
    const scores = figure.name === "score" ? await scoresOf(tables, cell) : [];
    return scores && quote(figure, { table, run, scores });
  },

  async figureOffers(tables: Tables, name: Figure["name"], cell: Cell): Promise<Offer[] | undefined> {
    if (name === "score") return scoresOf(tables, cell);
    return (await import("../../engine/quotes/fitted-figures")).fittedOffers(tables.runOf(cell.id));
  },
};
