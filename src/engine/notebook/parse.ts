import { UserError } from "../problems";
import { quoted } from "../wording";
import { migrate } from "./migrations";
import { type Notebook, notebookSchema } from "./shapes";

function placeOf(path: readonly PropertyKey[]): string {
  const [first, index, ...rest] = path;
  if (first !== "cells" || typeof index !== "number") return `"${path.join(".")}"`;
  return rest.length > 0 ? `"${rest.join(".")}" in cell ${index + 1}` : `cell ${index + 1}`;
}

/** Checks a document and brings it up to this version. `name` starts any error, such as “lab.scalebook.json”. */
function checkNotebook(document: unknown, name: string): Notebook {
  if (
    typeof document !== "object" ||
    document === null ||
    !("format" in document) ||
    document.format !== "scalebook"
  ) {
    throw new UserError(
      `${name} is not a Scalebook notebook: it lacks "format": "scalebook". Choose a .scalebook.json file.`,
    );
  }
  const parsed = notebookSchema.safeParse(migrate(document, name));
  const damaged = (what: string): UserError =>
    new UserError(`${name} is damaged: ${what}. Correct the file, or open another copy.`);
  if (!parsed.success) throw damaged(`${placeOf(parsed.error.issues[0].path)} is missing or not valid`);

  const ids = new Set<string>();
  for (const { id } of parsed.data.cells) {
    if (ids.has(id)) throw damaged(`two cells have the id ${quoted(id)}`);
    ids.add(id);
  }
  if (parsed.data.cells.filter((cell) => cell.kind === "data").length > 1)
    throw damaged("it has more than one data cell");
  return parsed.data;
}

export function parseNotebook(text: string, name: string): Notebook {
  let document: unknown;
  try {
    document = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new UserError(
      `${name} is not a readable notebook: its JSON is damaged (${(error as Error).message}). Open another copy.`,
    );
  }
  return checkNotebook(document, name);
}
