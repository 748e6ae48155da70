import type { RawParams } from "../../src/engine/problems";
import type { Case, Columns } from "../case";
import { NUMBER_TABLES, sparse, UNSEEN_NUMBERS } from "../tables";

const { missing, ...complete } = NUMBER_TABLES;
const refuses = { refuses: true };
const SEEDS = [0, -12_345, Number.MAX_SAFE_INTEGER];

const widest = (indices: number[]) => ({ size: 2 ** 24, indices, values: indices.map(() => 1) });
const SETS = {
  v: [
    [1, 0, 0, 2, 0],
    [0, 0, -1, 1, 0],
    [1, 1, 1, 1, 1],
    [0, 0, 0, 0, 0.5],
  ],
};

function hashed(
  stage: string,
  name: string,
  table: Columns,
  params: RawParams,
  more: Partial<Case> = {},
): Case {
  return {
    name: `${stage}: ${name}`,
    table,
    stages: [{ stage, params: { inputCol: "v", outputCol: "out", seed: 7, ...params } }],
    ...more,
  };
}

const projected = hashed.bind(null, "BucketedRandomProjectionLSH");
const minHashed = hashed.bind(null, "MinHashLSH");

export const cases: Case[] = [
  ...Object.entries(complete).map(([name, table]) =>
    projected(name, table, { bucketLength: 0.7, numHashTables: 3 }),
  ),
  ...SEEDS.map((seed) =>
    projected(`seed ${seed}`, complete.dense, { bucketLength: 1e-4, numHashTables: 5, seed }),
  ),
  projected("unseen rows", complete.dense, { bucketLength: 2 }, { apply: UNSEEN_NUMBERS }),
  projected("no bucket length", complete.dense, {}, refuses),
  projected("a bucket length of 0", complete.dense, { bucketLength: 0 }, refuses),
  projected("no tables", complete.dense, { bucketLength: 1, numHashTables: 0 }, refuses),
  projected("another size", complete.dense, { bucketLength: 1 }, { apply: SETS, ...refuses }),
  projected(
    "missing",
    missing,
    { bucketLength: 1 },
    {
      differs:
        "BucketedRandomProjectionLSH stops at a NaN or an infinity inside the vector, and names it. Spark hashes the row to a bucket that means nothing.",
    },
  ),

  ...SEEDS.map((seed) => minHashed(`seed ${seed}`, SETS, { numHashTables: 5, seed })),
  minHashed("sparse", { v: SETS.v.map(sparse) }, { numHashTables: 3 }),
  minHashed("one row", complete["one row"], {}),
  minHashed("missing", missing, { numHashTables: 2 }),
  minHashed("another size", complete.dense, { numHashTables: 2 }, { apply: SETS }),
  minHashed(
    "products past 2^53",
    { v: [widest([2 ** 24 - 1]), widest([9_000_001, 16_000_000])] },
    { numHashTables: 8 },
  ),
  minHashed(
    "an empty set",
    {
      v: [
        [1, 0],
        [0, 0],
      ],
    },
    {},
    refuses,
  ),
  minHashed("no vector", { v: [[1, 0], null] }, {}, refuses),
];
