import type { Formula, Scope } from "../../expressions/read";
import type { Statement } from "../../expressions/statement";
import { Mistake } from "../../expressions/mistake";
import { UserError } from "../../problems";

interface Readers {
  readFormula(source: string, scope: Scope): Formula;
  readStatement(source: string, scope: Scope): Statement;
}

let readers: Readers | undefined;

/** The parser and the functions come on first use. A stage names this as its `load`. */
export async function loadLanguage(): Promise<void> {
  if (readers) return;
  const [{ readFormula }, { readStatement }] = await Promise.all([
    import("../../expressions/read"),
    import("../../expressions/statement"),
  ]);
  readers = { readFormula, readStatement };
}

/** Reads the parameter `name`. A mistake that has a correction gets it as a fix. */
function read<Result>(name: string, source: string, work: (loaded: Readers) => Result): Result {
  if (!readers) throw new Error("A formula was planned before loadStages.");
  try {
    return work(readers);
  } catch (error) {
    if (!(error instanceof Mistake) || !error.correction) throw error;
    const corrected = source.slice(0, error.span.from) + error.correction + source.slice(error.span.to);
    const fix = { label: `Write ${error.correction.trim()}`, params: { [name]: corrected } };
    throw Object.assign(new UserError(error.message, [fix]), { lacks: error.lacks });
  }
}

export function formulaIn(source: string, scope: Scope): Formula {
  return read("expression", source, ({ readFormula }) => readFormula(source, scope));
}

export function statementIn(source: string, scope: Scope): Statement {
  return read("statement", source, ({ readStatement }) => readStatement(source, scope));
}
