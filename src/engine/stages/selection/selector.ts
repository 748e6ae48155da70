import { UserError } from "../../problems";
import type { Field } from "../../table/schema";
import { addColumns, type Table } from "../../table/table";
import { slotName } from "../../table/vector";
import { countOf, formatNumber, quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { param } from "../core/params";
import type { Picture } from "../core/picture";
import { FIT_AGAIN } from "../core/pinned";
import {
  type Explanation,
  LEARNED_ROWS,
  type LearnedTable,
  type StageContext,
  type StageRun,
  type ValueAddress,
} from "../core/stage";
import { inputVector } from "../core/vector-input";
import type { Scores } from "./scores.picture";
import { sliceVector } from "./slice";

interface SelectorParams {
  featuresCol: string;
  outputCol: string | undefined;
}

export interface Selection {
  selectedFeatures: number[];
}

type SelectorRun = StageRun<SelectorParams, Selection>;

/** Spark's model holds no scores, so they are kept beside the fitted values. Pinned values have none. */
const knownScores = new WeakMap<Selection, Scores>();

/** Spark may list them in any order, and always keeps them in the order of the vector. */
const keptSlots = ({ selectedFeatures }: Selection): number[] => selectedFeatures.toSorted((a, b) => a - b);

export function selectionOf(kept: number[], scores: Scores): Selection {
  const selection = { selectedFeatures: keptSlots({ selectedFeatures: kept }) };
  knownScores.set(selection, scores);
  return selection;
}

export const featuresColParam = param.column({
  label: "Features",
  help: "The vector to select from.",
  accepts: ["vector"],
  default: "features",
});
export const outputColParam = singleForm("vector").outputCol;

const outputOf = ({ featuresCol, outputCol }: SelectorParams): string =>
  outputCol ?? `${featuresCol}_Selected`;

/** All that selectors do once they have chosen. */
export const SELECTOR = {
  group: "Select features" as const,
  reference: "Spark" as const,
  fedBy: "VectorAssembler",
  fitted: {
    selectedFeatures: param.numbers({
      label: "Kept slots",
      help: "Counted from 0.",
      integer: true,
      min: 0,
    }),
  },

  outputs: (params: SelectorParams): Field[] => [
    { name: outputOf(params), type: "vector", sources: [params.featuresCol] },
  ],

  transform(table: Table, params: SelectorParams, fitted: Selection, context: StageContext): Table {
    const selectedFeatures = keptSlots(fitted);
    const vector = inputVector(table, params.featuresCol);
    if (selectedFeatures.some((slot, at) => slot >= vector.size || slot === selectedFeatures[at - 1])) {
      throw new UserError(
        `The fitted selectedFeatures must differ, and lie within the ${countOf(vector.size, "slot")} of ${quoted(vector.name)}, counted from 0. Change them, or fit again.`,
        [FIT_AGAIN],
      );
    }
    if (selectedFeatures.length === 0)
      context.notice({
        level: "warning",
        message: "No feature is kept, so the new vector is empty. Make the threshold less strict.",
      });
    return addColumns(table, [sliceVector(vector, selectedFeatures, outputOf(params), table.rowCount)]);
  },

  learned({ input, params, fitted }: SelectorRun): LearnedTable[] {
    const vector = inputVector(input, params.featuresCol);
    const scores = knownScores.get(fitted);
    const kept = new Set(fitted.selectedFeatures);
    const slots = scores?.ranking ?? fitted.selectedFeatures;
    const measures = Object.entries(
      scores ? { [scores.measure]: scores.values, "p-value": scores.pValues } : {},
    ).filter(([, values]) => values);
    return [
      {
        header: ["Feature", "Slot", ...measures.map(([name]) => name), "Kept"],
        rows: slots
          .slice(0, LEARNED_ROWS)
          .map((slot) => [
            slotName(vector, slot),
            slot,
            ...measures.map(([, values]) => values![slot]),
            kept.has(slot) ? "yes" : "no",
          ]),
        totalRows: slots.length,
      },
    ];
  },

  /** The kept feature that the picture shows first. */
  example({ params, fitted }: SelectorRun): ValueAddress {
    const best = knownScores.get(fitted)?.ranking[0] ?? -1;
    return { column: outputOf(params), row: 0, slot: Math.max(0, keptSlots(fitted).indexOf(best)) };
  },

  explain({ params, fitted }: SelectorRun, { slot: place }: ValueAddress): Explanation {
    const slot = keptSlots(fitted)[place];
    const scores = knownScores.get(fitted);
    const score = scores ? `; its score (${scores.measure}) is ${formatNumber(scores.values[slot])}` : "";
    return { working: `slot ${slot} of ${quoted(params.featuresCol)}`, note: `copied unchanged${score}` };
  },

  async picture({ input, params, fitted }: SelectorRun): Promise<Picture> {
    const { scoresPicture } = await import("./scores.picture");
    return scoresPicture(
      input,
      inputVector(input, params.featuresCol),
      keptSlots(fitted),
      outputOf(params),
      knownScores.get(fitted),
    );
  },
};
