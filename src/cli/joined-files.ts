import type { Bundle } from "../engine/notebook/bundle";
import { type StageCell, stageCellsOf } from "../engine/notebook/schema";
import { UserError } from "../engine/problems";
import { findStage } from "../engine/stages/registry";
import { countOf, quoted } from "../engine/wording";
import { openTable } from "./files";

function joinsOf({ notebook }: Bundle): StageCell[] {
  return stageCellsOf(notebook).filter((cell) => !cell.off && findStage(cell.stage)?.readsOtherTable);
}

/** Gives each `--join` file to the Joins that were made with a file of its name, and the rest to the others in order. */
export async function withJoinedFiles(bundle: Bundle, paths: readonly string[]): Promise<Bundle> {
  const given = await Promise.all(paths.map(openTable));
  const joins = joinsOf(bundle);
  const unnamed = given.filter(({ name }) => !joins.some(({ source }) => source?.name === name));
  const files = new Map(bundle.files);
  const cells = bundle.notebook.cells.map((cell) => {
    if (cell.kind !== "stage" || !joins.includes(cell)) return cell;
    const file = given.find(({ name }) => name === cell.source?.name) ?? unnamed.shift();
    if (!file) return cell;
    const key = `--join ${given.indexOf(file)}`;
    files.set(key, file.blob);
    return { ...cell, source: { kind: "file" as const, name: file.name, key } };
  });
  if (unnamed.length > 0)
    throw new UserError(
      `No stage takes ${quoted(unnamed[0].name)}: the notebook has ${countOf(joins.length, "Join")}. Give --join at most once for each.`,
    );
  return { notebook: { ...bundle.notebook, cells }, files };
}

export function assertHasJoinedFiles(bundle: Bundle, notebookName: string): void {
  const lacking = joinsOf(bundle).find(
    ({ source }) => !source || (source.kind === "file" && !bundle.files.has(source.key)),
  );
  if (!lacking) return;
  const madeWith = lacking.source ? ` It was made with ${quoted(lacking.source.name)}.` : "";
  throw new UserError(
    `${quoted(notebookName)} holds no table for its Join (cell ${lacking.id}).${madeWith} Name one with --join FILE.`,
  );
}
