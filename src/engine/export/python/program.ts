import { LINE_WIDTH, namesUsedIn, PythonCode } from "./literals";
import { joined } from "./template";

interface Import {
  module: string;
  /** "Path" or "functions as F". Absent where the module itself is imported. */
  member?: string;
  alias?: string;
}

/** What a program may use, by name: the imports and the definitions of some `.py` files. */
export interface Library {
  imports: ReadonlyMap<string, Import>;
  definitions: ReadonlyMap<string, PythonCode>;
}

const THIRD_PARTY = /^(numpy|openpyxl|pandas|pyarrow|pyspark|scipy|sklearn)\b/;
/** A top-level statement: its comments and decorators, its first line, and all that is indented or closes a bracket. */
const STATEMENT = /^(?:[#@].*\n)*[A-Za-z_].*(?:\n+[ )\]}].*)*/gm;

function importsIn(statement: string): [string, Import][] {
  const whole = /^import ([\w.]+)(?: as (\w+))?/.exec(statement);
  if (whole) return [[whole[2] ?? whole[1].split(".")[0], { module: whole[1], alias: whole[2] }]];
  const [, module, list] = /^from ([\w.]+) import ([^]*)/.exec(statement)!;
  return list.match(/\w+(?: as \w+)?/g)!.map((member) => [member.split(" as ").at(-1)!, { module, member }]);
}

/** Imports from the project's own files are left out, since their definitions are copied in instead. */
export function libraryOf(...sources: string[]): Library {
  const [imports, definitions] = [new Map<string, Import>(), new Map<string, PythonCode>()];
  for (const source of sources) {
    const body = source
      .replaceAll("\r\n", "\n")
      .replace(/^"""[^]*?"""/, "")
      .replaceAll(/ +# (noqa|type: ignore).*/g, "");
    for (const statement of body.match(STATEMENT) ?? []) {
      const code = statement.replace(/^(?:[#@].*\n)*/, "");
      // A bare annotation declares what the generated part of a program defines.
      const name = /^(?:def |class )(\w+)|^(\w+)(?:: [^=\n]+)? = /.exec(code);
      if (/^(import|from) /.test(code))
        for (const entry of importsIn(code.replaceAll(/#.*/g, ""))) imports.set(...entry);
      else if (name) definitions.set(name[1] ?? name[2], new PythonCode(statement));
    }
  }
  for (const name of definitions.keys()) imports.delete(name);
  return { imports, definitions };
}

function importLines(imports: readonly Import[]): string {
  const modules = [...new Set(imports.map(({ module }) => module))].sort();
  const whole = imports
    .filter(({ member }) => !member)
    .map(({ module, alias }) => `import ${module}${alias ? ` as ${alias}` : ""}`);
  const partial = modules.flatMap((module) => {
    const members = imports.flatMap((one) => (one.module === module && one.member) || []).sort();
    const line = `from ${module} import ${members.join(", ")}`;
    if (members.length === 0) return [];
    return line.length <= LINE_WIDTH ? line : `from ${module} import (\n    ${members.join(",\n    ")},\n)`;
  });
  return [...whole.sort(), ...partial].join("\n");
}

export interface Needs {
  /** The standard library's first, as isort has them. */
  imports: PythonCode;
  /** By name, in the order of their files. */
  definitions: Map<string, PythonCode>;
}

/** The imports and definitions that `code` uses, directly or through one another, and no others. */
export function needsOf(code: readonly PythonCode[], { imports, definitions }: Library): Needs {
  const used = new Set(code.flatMap(({ source }) => [...namesUsedIn(source)]));
  // A set's iterator also visits what is added on the way.
  for (const name of used)
    for (const inner of namesUsedIn(definitions.get(name)?.source ?? "")) used.add(inner);
  const needed = [...imports].flatMap(([name, one]) => (used.has(name) ? [one] : []));
  const groups = [false, true].map((isThirdParty) =>
    needed.filter(({ module }) => THIRD_PARTY.test(module) === isThirdParty),
  );
  return {
    imports: joined(
      groups.map((group) => new PythonCode(importLines(group))),
      "\n\n",
    ),
    definitions: new Map([...definitions].filter(([name]) => used.has(name))),
  };
}
