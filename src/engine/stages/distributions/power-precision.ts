import type { Notice } from "../../problems";
import type { Statistics } from "../../table/statistics";
import { freeName, type Table } from "../../table/table";
import { quotedList } from "../../wording";
import type { Features } from "../core/features";
import type { FeatureWise } from "../core/feature-wise";
import { applyPower, invertPower, type PowerMethod } from "./power-curve";

/** A strong power presses values far from 0, such as years, into the last digits of a number. */
export function losesDigits(method: PowerMethod, lambda: number, { min, max }: Statistics): boolean {
  const comesBack = (end: number): boolean =>
    Math.abs(invertPower(method, lambda, applyPower(method, lambda, end)) - end) <= 1e-6 * (max - min);
  return min < max && !(comesBack(min) && comesBack(max));
}

export function lostDigitsNotice(
  table: Table,
  { inputCol, inputCols }: FeatureWise,
  features: Features,
  lossy: number[],
): Notice {
  const standardized = (name: string): string => freeName(table, `${name}_Standardized`);
  const [outputCol, outputCols] = [inputCol && standardized(inputCol), inputCols?.map(standardized)];
  return {
    level: "warning",
    message: `The power presses the values of ${quotedList(lossy.map(features.name))} so close together that digits are lost and results are coarse or all equal. Standardize them first.`,
    fixes: [
      {
        label: "Standardize first",
        insertBefore: [
          { stage: "StandardScaler", params: { inputCol, inputCols, outputCol, outputCols, withMean: true } },
        ],
        params: { inputCol: outputCol, inputCols: outputCols, method: "yeo-johnson" },
        unpin: true,
      },
    ],
  };
}
