import type { Figure } from "../notebook/figures";
import { UserError } from "../problems";
import type { StageRun } from "../stages/core/stage";
import { slotName } from "../table/vector";
import { quoted } from "../wording";

/** Something that a cell offers for quoting. `path` follows the cell's id in the figure. */
export interface Offer {
  path: Figure["of"];
  label: string;
}

const MOST_OFFERS = 300;

/** The names of a fitted list's entries, if it has one for each feature that the stage reads. */
function featureNames({ read, params }: StageRun, list: readonly unknown[]): string[] | undefined {
  const vector = read.find((column) => column.type === "vector");
  if (vector?.size === list.length) return list.map((_, slot) => slotName(vector, slot));
  const names = [params.inputCols ?? params.inputCol ?? []].flat().map(String);
  return !vector && names.length === list.length ? names : undefined;
}

/** A step of the path is a key, a feature's name, or a position counted from 0. */
export function fittedFigure(run: StageRun, path: Figure["of"]): number | string {
  let value: unknown = run.fitted;
  for (const step of path) {
    const key =
      Array.isArray(value) && typeof step === "string" ? featureNames(run, value)?.indexOf(step) : step;
    if (typeof value !== "object" || value === null || key === undefined || !Object.hasOwn(value, key))
      throw new UserError(`${run.stage.id} has no fitted value for ${quoted(String(step))}`);
    value = Reflect.get(value, key);
  }
  if (typeof value === "number" || typeof value === "string") return value;
  throw new UserError(`it names no single value of ${run.stage.id}`);
}

export function fittedOffers(run: StageRun): Offer[] {
  const tables = run.stage.learned?.(run) ?? [];
  // A list can be as long as the features by chance, so a name counts only if "What it learned" agrees.
  const isListed = (name: string, entry: unknown): boolean =>
    tables.some(({ title, rows }) =>
      Array.isArray(entry)
        ? title === name
        : rows.some((row) => row[0] === name && row.includes(entry as number)),
    );
  function offersIn(value: unknown, path: Offer["path"], label: string): Offer[] {
    if (typeof value === "number" || typeof value === "string") return [{ path, label }];
    if (!Array.isArray(value)) return [];
    const names = featureNames(run, value);
    const isNamed = names?.some((name, at) => at < MOST_OFFERS && isListed(name, value[at]));
    const offers: Offer[] = [];
    for (let at = 0; at < value.length && offers.length < MOST_OFFERS; at++) {
      const name = isNamed ? names![at] : undefined;
      offers.push(...offersIn(value[at], [...path, name ?? at], `${label}, ${name ?? `number ${at + 1}`}`));
    }
    return offers;
  }
  return Object.entries(run.stage.fitted ?? {}).flatMap(([key, { label }]) =>
    offersIn(run.fitted[key], [key], label),
  );
}
