import { UserError } from "../problems";
import { NOTEBOOK_VERSION } from "./schema";

type Document = Record<string, unknown>;

/** By version `n`: the step from `n` to `n + 1`. A released step never changes. */
const MIGRATIONS: Record<number, (document: Document) => Document> = {};

export function migrate(document: Document, name: string): Document {
  const { version } = document;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw new UserError(
      `${name} is damaged: its "version" must be a whole number, such as ${NOTEBOOK_VERSION}.`,
    );
  }
  if (version > NOTEBOOK_VERSION) {
    throw new UserError(
      `${name} was saved by a newer Scalebook (format ${version}; this one reads up to ${NOTEBOOK_VERSION}). Update Scalebook to open it.`,
    );
  }
  let current = document;
  for (let from = version; from < NOTEBOOK_VERSION; from++)
    current = { ...MIGRATIONS[from](current), version: from + 1 };
  return current;
}
