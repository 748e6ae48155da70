import type { Cell } from "../../engine/notebook/schema";
import { listOf } from "../../engine/wording";
import { cellName } from "../../cells/kinds";
import { inTurn, placeOf } from "../store/cell-actions";
import { revealCell, showError, showToast } from "../store/interface";
import { currentNotebook, editCells, newId } from "../store/notebook";
import { whenCurrent } from "../store/results";
import { ask } from "../worker/client";

/** Puts a scaler into the pipeline in front of the cell, which then scores it as part of that pipeline. */
export function adoptScaler(scaler: string, cellId: string): Promise<void> {
  return inTurn(async () => {
    await whenCurrent(cellId);
    const { value, problem } = await ask((engine) => engine.scalerAdoption(cellId, scaler));
    if (problem) return showError(problem.message);
    const { drafts, replaces, before } = value;
    if (drafts.length === 0) return showError(`Your pipeline ends with no numbers for ${scaler} to scale.`);
    const place = placeOf(replaces ?? before ?? cellId);
    const other = cellName(currentNotebook().cells[place]);
    if (replaces && other === scaler) return showToast({ message: `Your pipeline has ${scaler} already.` });
    // A Denormalize finds its scaler by the cell's id.
    const added = drafts.map((draft): Cell => ({ kind: "stage", ...draft, id: replaces ?? newId() }));
    editCells((cells) => cells.toSpliced(place, replaces ? 1 : 0, ...added));
    revealCell(cellId);
    const names = listOf([...new Set(drafts.map(({ stage }) => stage))]);
    const where = replaces
      ? `in the place of ${other}`
      : before
        ? `in front of ${other}`
        : "to your pipeline";
    showToast({ message: `Added ${names} ${where}.`, topic: "offer" });
  });
}
