/** The pictures of a live cell, with their names in the page. */
export const LIVE_PICTURES = {
  neighbours: "Neighbours",
  descent: "Gradient descent",
  geometry: "Geometry",
} as const;

export const COLUMN_SCALERS = [
  "StandardScaler",
  "MinMaxScaler",
  "RobustScaler",
  "MaxAbsScaler",
  "MeanNormalizer",
] as const;

/** Only Geometry offers Normalizer. */
export const LIVE_SCALERS = [...COLUMN_SCALERS, "Normalizer"] as const;

/** Normalizer's norms, each with its `p` and the shape that rows of length 1 lie on. */
export const NORMS = {
  L1: { p: 1, shape: "diamond" },
  L2: { p: 2, shape: "circle" },
  max: { p: Infinity, shape: "square" },
} as const;

export const MOST_NEIGHBOURS = 25;

/** The width of a live picture over its height. The engine needs it to give both axes equal units. */
export const FRAME_ASPECT = 4 / 3;
