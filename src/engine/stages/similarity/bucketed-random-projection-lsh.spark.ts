import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { bucketedRandomProjectionLsh } from "./bucketed-random-projection-lsh";
import { addHashes } from "./hashing.spark";

export const bucketedRandomProjectionLshInSpark = sparkForm(bucketedRandomProjectionLsh, (cell) =>
  addHashes(cell, (changes) =>
    addEstimator(cell, {
      className: "BucketedRandomProjectionLSH",
      passed: ["inputCol", "bucketLength", "numHashTables", "seed"],
      changes,
      saved: ({ randUnitVectors }) => oneRow({ randUnitVectors: ["matrix", randUnitVectors] }),
    }),
  ),
);
