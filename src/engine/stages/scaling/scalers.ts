import { denormalize } from "./denormalize";
import { maxAbsScaler } from "./max-abs-scaler";
import { meanNormalizer } from "./mean-normalizer";
import { minMaxScaler } from "./min-max-scaler";
import { normalizer } from "./normalizer";
import { robustScaler } from "./robust-scaler";
import { standardScaler } from "./standard-scaler";

export const SCALERS = [
  minMaxScaler,
  standardScaler,
  maxAbsScaler,
  robustScaler,
  meanNormalizer,
  denormalize,
  normalizer,
] as const;
