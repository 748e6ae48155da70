import { addFromSlots } from "../../export/spark/curves";
import type { Lowering } from "../../export/spark/lowering";
import { quoted } from "../../wording";

/** Spark's hashes are a list of vectors, which its joins need and its other stages refuse. */
export function addHashes(
  cell: Lowering<{ numHashTables: number }>,
  add: (changes: { seed?: undefined; outputCol?: string }) => void,
): void {
  const [name] = cell.outputs;
  // The fitted models have no seed.
  const changes = cell.refits ? {} : { seed: undefined };
  if (cell.laterReaders(name).every((id) => /^(Keep|Drop|Rename)Columns$/.test(id))) {
    add(changes);
    return cell.notice(
      "info",
      `Spark holds ${quoted(name)} as a list of one-number vectors, where the notebook shows one vector.`,
    );
  }
  const hashes = cell.temporary("_hashes");
  add({ ...changes, outputCol: hashes });
  const list = `from_json(to_json(${hashes}), 'array<struct<values: array<double>>>')`;
  addFromSlots(cell, list, cell.params.numHashTables, (slot) => `${slot}.values[0]`, [hashes]);
}
