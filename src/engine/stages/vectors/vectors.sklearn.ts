import type { Step } from "../../export/sklearn/step";
import type { VectorColumn } from "../../table/column";
import { getColumn } from "../../table/table";
import type { SingleForm } from "../core/column-forms";

export type VectorStep<P = unknown, F = unknown> = Step<SingleForm & P, F>;

export const vectorOf = ({ run }: VectorStep): VectorColumn =>
  getColumn(run.input, run.params.inputCol, "vector");
