import { UserError } from "../../problems";
import type { VectorColumn } from "../../table/column";
import { assertFits } from "../../table/limits";
import { slotStatistics } from "../../table/statistics";
import { addColumns, type Table } from "../../table/table";
import { countOf } from "../../wording";
import type { SingleForm } from "../core/column-forms";
import { type Param, param } from "../core/params";
import { FIT_AGAIN } from "../core/pinned";
import { outputName } from "../core/vector-input";

export const HASHES_SUFFIX = "_Hashes";
export const SUGGESTED_TABLES = 4;

export const numHashTablesParam = param.number({
  label: "Hash tables",
  help: "More tables miss fewer near rows, but also find more distant ones.",
  default: 1,
  integer: true,
  min: 1,
  max: 10_000,
  slider: { min: 1, max: 12, step: 1 },
});

/** Spark's default on the JVM is the hash code of the stage's class name. */
export function seedParam(sparkDefault: number): Param<number> {
  return param.number({
    label: "Seed",
    help: "The same seed gives the same hashes, here and in Spark.",
    default: sparkDefault,
    integer: true,
    min: Number.MIN_SAFE_INTEGER,
    max: Number.MAX_SAFE_INTEGER,
    advanced: true,
  });
}

/**
 * A random projection has the features' mean variance. Half of its standard deviation gives about ten
 * buckets.
 */
export function suggestedBuckets(vector: VectorColumn, rowCount: number): { bucketLength: number } {
  const total = slotStatistics(vector, rowCount).reduce((sum, { std }) => sum + std * std, 0);
  const length = Number((Math.sqrt(total / vector.size) / 2).toPrecision(1));
  return { bucketLength: length > 0 && length < Infinity ? length : 1 };
}

export const tableName = (slot: number): string => `table ${slot + 1}`;

/** Checks the fitted hash functions against the settings, and that their results can be held. */
export function assertTables(
  name: string,
  functions: readonly unknown[],
  tables: number,
  rowCount: number,
): void {
  if (functions.length !== tables) {
    throw new UserError(
      `The fitted ${name} is for ${countOf(functions.length, "table")}, but numHashTables is ${tables}. Change it back, or fit again.`,
      [FIT_AGAIN],
    );
  }
  assertFits(rowCount * tables, "The hashes", "Use fewer hash tables.");
}

export function addHashes(
  table: Table,
  params: SingleForm & { numHashTables: number },
  values: Float64Array,
): Table {
  const name = outputName(params, HASHES_SUFFIX);
  return addColumns(table, [
    {
      type: "vector",
      name,
      size: params.numHashTables,
      nameOfSlot: tableName,
      storage: { layout: "dense", values },
    },
  ]);
}
