import type { Step } from "../../export/sklearn/step";

export type ColumnsStep = Step<{ inputCols: string[]; outputCols?: string[]; how?: string }>;

export const present = (step: ColumnsStep): string[] =>
  step.run.params.inputCols.filter((name) => !step.facts(name).absent);
