import type { Notice } from "../../problems";
import type { Statistics } from "../../table/statistics";
import { freeName, type Table } from "../../table/table";
import { quotedList } from "../../wording";
import type { Features } from "../core/features";
import type { FeatureWise } from "../core/feature-wise";
import { curveOfPower, inverseOfPower, type Power } from "./power-curve";

/**
 * Whether the round trip fails: a strong power can leave large values differing only in their last digits.
 */
export function losesDigits(power: Power, { min, max }: Statistics): boolean {
  const [curve, inverse] = [curveOfPower(power), inverseOfPower(power)];
  const comesBack = (end: number): boolean => Math.abs(inverse(curve(end)) - end) <= 1e-6 * (max - min);
  return min < max && !(comesBack(min) && comesBack(max));
}

export function relativeNotice(names: string[]): Notice {
  return {
    level: "info",
    message: `The plain power would bring the values of ${quotedList(names)} so close together that digits are lost. It is taken of their ratio to a reference value instead, which gives the same shape on another scale than scikit-learn's.`,
  };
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
    message: `The power brings the values of ${quotedList(lossy.map(features.name))} so close together that digits are lost and results are coarse or all equal. Standardize them first, or fit again if the power is pinned.`,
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
