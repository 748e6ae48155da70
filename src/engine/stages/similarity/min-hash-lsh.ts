import * as z from "zod/mini";
import { type Fix, UserError } from "../../problems";
import { rowsWhere } from "../../table/rows";
import { forEachEntry, slotName } from "../../table/vector";
import { countOf, formatNumber, quoted } from "../../wording";
import { singleForm } from "../core/column-forms";
import { namedRows } from "../core/invalid";
import { JavaRandom } from "../core/java-random";
import { param } from "../core/params";
import { defineStage, LEARNED_ROWS } from "../core/stage";
import { newestVector } from "../core/suggestions";
import { forEachRow, inputVector, suggestVector, vectorOutput } from "../core/vector-input";
import {
  addHashes,
  assertTables,
  HASHES_SUFFIX,
  numHashTablesParam,
  seedParam,
  SUGGESTED_TABLES,
  suggestedBuckets,
  tableName,
} from "./hashing";

const PRIME = 2_038_074_743;

/** ((1 + slot) × a + b) mod the prime, with `a` split so that no product passes 2^53. */
function hashOf(slot: number, a: number, b: number): number {
  const high = (slot + 1) * (a >>> 16);
  const sum = (high - Math.floor(high / PRIME) * PRIME) * 2 ** 16 + (slot + 1) * (a & 0xffff) + b;
  return sum - Math.floor(sum / PRIME) * PRIME;
}

const coefficient = z.int().check(z.gte(0), z.lt(PRIME));
const { inputCol, outputCol } = singleForm("vector");

/** Broder (1997), "On the Resemblance and Containment of Documents". */
export const minHashLsh = defineStage({
  id: "MinHashLSH",
  group: "Find similar rows",
  summary: "Overlapping sets share a bucket",
  description:
    "Reads each row as the set of its slots that are not zero, such as the words of a text. Each table shuffles all slots and notes the first that the row has, so two rows agree about as often as their sets overlap.",
  keywords: ["Jaccard", "near duplicates", "locality-sensitive hashing", "similarity search"],
  reference: "Spark",
  maxSlots: Infinity,
  mapsColumns: true,
  params: { inputCol, numHashTables: numHashTablesParam, seed: seedParam(328749633), outputCol },
  fitted: {
    randCoefficients: param.json({
      label: "Coefficients",
      help: "For each table, the a and b of its shuffle.",
      schema: z.array(z.tuple([coefficient, coefficient])),
      expects: `a pair of whole numbers below ${PRIME} for each table`,
    }),
  },
  formula: () => String.raw`h = \min_{x_i \ne 0}\, \text{shuffle}(i)`,
  fedBy: "CountVectorizer",
  suggest: (table) =>
    suggestVector(table, newestVector(table), "hashes", () => ({ numHashTables: SUGGESTED_TABLES })),
  outputs: (params) => vectorOutput(params, HASHES_SUFFIX),

  fit(_training, { numHashTables, seed }) {
    const random = new JavaRandom(seed);
    const draw = (): [number, number] => [1 + random.nextInt(PRIME - 1), random.nextInt(PRIME - 1)];
    return { randCoefficients: Array.from({ length: numHashTables }, draw) };
  },

  async transform(table, params, { randCoefficients }, context) {
    const vector = inputVector(table, params.inputCol);
    const tables = params.numHashTables;
    assertTables("randCoefficients", randCoefficients, tables, table.rowCount);
    const hashes = new Float64Array(table.rowCount * tables).fill(Infinity);
    let members = 0;
    await forEachRow(table.rowCount, vector.storage.values.length * tables * 8, context.task, (row) =>
      forEachEntry(vector, row, (slot, value) => {
        if (value === 0) return;
        members++;
        for (let which = 0, at = row * tables; which < tables; which++, at++) {
          hashes[at] = Math.min(
            hashes[at],
            hashOf(slot, randCoefficients[which][0], randCoefficients[which][1]),
          );
        }
      }),
    );
    const withProjections = (): Fix => ({
      label: "Use BucketedRandomProjectionLSH",
      replaceWith: {
        stage: "BucketedRandomProjectionLSH",
        params: { ...params, ...suggestedBuckets(vector, table.rowCount) },
      },
    });
    const empty = rowsWhere(table.rowCount, (row) => hashes[row * tables] === Infinity);
    if (empty.length > 0) {
      throw new UserError(
        `${quoted(vector.name)} is all zeros in ${namedRows(table, empty)}, and an empty set has no smallest hash. Filter out these rows, keep more words or categories, or use random projections, which take zeros.`,
        [withProjections()],
      );
    }
    if (members > 0 && members === table.rowCount * vector.size) {
      context.notice({
        level: "hint",
        message: `MinHash sees only which slots are not zero, and ${quoted(vector.name)} has no zeros, so all rows look alike. It suits word counts; for measurements, use random projections.`,
        fixes: [withProjections()],
      });
    }
    return addHashes(table, params, hashes);
  },

  learned: ({ fitted: { randCoefficients } }) => [
    {
      header: ["Table", "a", "b"],
      rows: randCoefficients.slice(0, LEARNED_ROWS).map((pair, slot) => [tableName(slot), ...pair]),
      totalRows: randCoefficients.length,
    },
  ],

  explain({ input, params, fitted }, { row, slot: which }) {
    const vector = inputVector(input, params.inputCol);
    const [a, b] = fitted.randCoefficients[which];
    const members: number[] = [];
    forEachEntry(vector, row, (slot, value) => value !== 0 && members.push(slot));
    const first = members.reduce((best, slot) => (hashOf(slot, a, b) < hashOf(best, a, b) ? slot : best));
    return {
      working: `((1 + ${first}) × ${formatNumber(a)} + ${formatNumber(b)}) mod ${formatNumber(PRIME)}`,
      note: `of this row's ${countOf(members.length, "member")}, ${quoted(slotName(vector, first))} has the smallest hash`,
    };
  },

  picture: async (run, choices, task) =>
    (await import("./neighbours.picture")).neighboursPicture(run, "Jaccard", choices, task),
});
