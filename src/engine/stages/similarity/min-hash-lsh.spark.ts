import { sparkForm } from "../../export/spark/form";
import { addEstimator, oneRow } from "../../export/spark/spark-stage";
import { addHashes } from "./hashing.spark";
import { minHashLsh } from "./min-hash-lsh";

export const minHashLshInSpark = sparkForm(minHashLsh, (cell) =>
  addHashes(cell, (changes) =>
    addEstimator(cell, {
      className: "MinHashLSH",
      passed: ["inputCol", "numHashTables", "seed"],
      changes,
      saved: ({ randCoefficients }) =>
        oneRow({ randCoefficients: [{ array: "integer" }, randCoefficients.flat()] }),
    }),
  ),
);
