import { describeFunctions } from "../../src/engine/expressions/functions/table";
import { MOST_CHARACTERS } from "../../src/engine/expressions/parse";
import { MOST_NESTING } from "../../src/engine/expressions/read";
import { countOf } from "../../src/engine/wording";
import { markdownTable } from "./markdown";

export function functionReference(): string {
  const functions = describeFunctions();
  const sections = [...new Set(functions.map(({ group }) => group))].map((wanted) => {
    const rows = functions
      .filter(({ group }) => group === wanted)
      .map(({ signature, aliases, help }) => [
        `\`${signature}\``,
        help,
        aliases.map((name) => `\`${name}\``).join(", "),
      ]);
    return `### ${wanted}\n\n${markdownTable(["Function", "Gives", "Also called"], rows)}`;
  });
  return [
    "## Limits",
    `A formula or a statement has at most ${countOf(MOST_CHARACTERS, "character")} and ${MOST_NESTING} levels of nesting.`,
    "## Functions",
    `There are ${functions.length}. An argument in square brackets may be left out.`,
    ...sections,
  ].join("\n\n");
}
