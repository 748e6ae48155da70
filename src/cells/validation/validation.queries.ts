import type { ValidationCell } from "../../engine/notebook/schema";
import { remember } from "../../engine/summaries/remember";
import type { Adoption } from "../../engine/validation/adoption";
import type { ValidationDigest } from "../../engine/validation/digest";
import type { Subject } from "../../engine/validation/study";
import type { Place, Tables } from "../computation";

function subjectOf({ loaded, runs, data }: Place): Subject {
  return { loaded, runs: [...runs.values()], test: data.cell.test };
}

/** What a cross-validation asks of the worker. */
export const validationQueries = {
  /** Each call works a little longer and gives the scores so far. The work waits when the calls stop. */
  async crossValidate(tables: Tables, cell: ValidationCell): Promise<ValidationDigest | undefined> {
    const { startSession } = await import("../../engine/validation/session");
    const { id, score, predicts, folds, foldsBy, rows } = cell;
    const [place, settings] = [tables.placeAfter(id), { predicts, folds, foldsBy, rows }];
    const key = JSON.stringify(["validation", settings, [...place.runs.keys()]]);
    return remember(place.table, key, () => startSession(subjectOf(place), settings))(
      score,
      tables.viewTask(id),
    );
  },

  async scalerAdoption(tables: Tables, cellId: string, scaler: string): Promise<Adoption> {
    const { adoptionOf } = await import("../../engine/validation/adoption");
    return adoptionOf(scaler, subjectOf(tables.placeAfter(cellId)));
  },
};
