import type { StageDraft } from "../problems";
import { finalFeatures, partsOf } from "../result/final-features";
import type { StageRun } from "../stages/core/stage";
import { roleOf } from "../table/roles";
import { findColumn } from "../table/table";
import { endOfPreparation, type Subject } from "./study";
import { SCALERS, scalerDrafts } from "./variants";

/** How a scaler gets into the notebook. */
export interface Adoption {
  drafts: StageDraft[];
  /** The cell of another scaler, whose place it takes. */
  replaces?: string;
  /** The cell that it goes in front of. Without one, it ends the pipeline. */
  before?: string;
}

function isRival({ stage, read, input }: StageRun): boolean {
  const scales = stage.group.startsWith("Scale") && stage.id !== "Denormalize";
  return scales && read.every((column) => roleOf(input, column) === "feature");
}

/** It takes over the columns of the last scaler, or else scales the numbers before they are assembled. */
export function adoptionOf(scaler: string, { loaded, runs: all }: Subject): Adoption {
  const runs = all.slice(0, endOfPreparation(all));
  const rival = runs.findLast(isRival);
  if (rival) {
    const { inputCol, inputCols, replace } = rival.params;
    const names = rival.added.map(({ name }) => name);
    const outputs = replace ? { replace } : inputCols ? { outputCols: names } : { outputCol: names[0] };
    const params = { ...(inputCols ? { inputCols } : { inputCol }), ...SCALERS[scaler], ...outputs };
    return { drafts: [{ stage: scaler, params }], replaces: rival.cellId };
  }
  const features = finalFeatures({ output: runs.at(-1)?.output ?? loaded, runs });
  const assembler = runs.findLast(({ stage }) => stage.id === "VectorAssembler");
  const numbers = features
    .flatMap((column) => partsOf({ column, runs }))
    .map(({ column }) => column)
    .filter((column) => column.type === "number" && assembler && findColumn(assembler.input, column.name));
  if (assembler && numbers.length > 0)
    return { drafts: scalerDrafts(scaler, numbers), before: assembler.cellId };
  const plain = features.filter(({ type }) => type === "number");
  return {
    drafts: scalerDrafts(scaler, plain.length > 0 ? plain : features),
    before: all[runs.length]?.cellId,
  };
}
