import { WHY_SCALE } from "../../cells/live/offers";
import { LIVE_PICTURES, LIVE_SCALERS, NORMS } from "../../engine/notebook/live-pictures";
import type { LiveCell, StageCell } from "../../engine/notebook/schema";
import type { Action } from "../common/menu-actions";
import { ask } from "../worker/client";
import { addCell, placeOf } from "./cell-actions";
import { newId } from "./notebook";

type Picture = LiveCell["picture"];

export const PICTURES = Object.keys(LIVE_PICTURES) as Picture[];

/** Two telling columns are chosen, from those in `settings` if it names enough. */
export function addLivePicture(
  picture: Picture,
  place?: number,
  settings?: Partial<LiveCell>,
): Promise<void> {
  return addCell(place, async (feederId) => {
    const cell: LiveCell = { ...settings, kind: "live", id: newId(), picture };
    const { value } = await ask((engine) => engine.liveChoices(feederId, cell));
    return { ...cell, columns: value?.columns, target: value?.target };
  });
}

export function whyScaleActions(place: number): Action[] {
  return PICTURES.map((picture) => ({
    label: LIVE_PICTURES[picture],
    detail: WHY_SCALE[picture].summary,
    run: () => addLivePicture(picture, place),
  }));
}

/** For a scaler's menu: the pictures of that scaler on its own columns. Other stages have none. */
export function scalerPictureActions({ id, stage, params = {} }: StageCell): Action[] {
  const scaler = LIVE_SCALERS.find((name) => name === stage);
  if (!scaler) return [];
  const columns = Array.isArray(params.inputCols) ? params.inputCols.map(String) : undefined;
  const norm = (["L1", "max"] as const).find(
    (name) => NORMS[name].p === (params.p === "Infinity" ? Infinity : params.p),
  );
  const settings = { scaler, columns, ...(scaler === "Normalizer" && { norm, standardize: false }) };
  return PICTURES.filter((picture) => scaler !== "Normalizer" || picture === "geometry").map((picture) => ({
    label: `Why scale? ${LIVE_PICTURES[picture]}`,
    run: () => addLivePicture(picture, placeOf(id) + 1, settings),
  }));
}
