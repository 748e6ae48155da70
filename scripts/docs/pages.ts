import { readFileSync } from "node:fs";
import { loadFamilies } from "../../conformance/families";
import { conformanceResults } from "./conformance-results";
import { functionReference } from "./function-reference";
import { stageReference } from "./stage-reference";

const GENERATED_PART = /(<!-- Made by `npm run docs`.*?-->).*(<!-- End of the generated part\. -->)/s;

const docsFile = (name: string): URL => new URL(`../../docs/${name}`, import.meta.url);

/** A written page, with `generated` between its marks. */
function withPart(name: string, generated: string): { file: URL; text: string } {
  const file = docsFile(name);
  const written = readFileSync(file, "utf8");
  if (!GENERATED_PART.test(written))
    throw new Error(`docs/${name} has lost the marks around its generated part.`);
  return {
    file,
    text: written.replace(GENERATED_PART, (_, start, end) => `${start}\n\n${generated}\n\n${end}`),
  };
}

/** The pages that are made from code, each with the text that it should hold. */
export async function generatedPages(): Promise<{ file: URL; text: string }[]> {
  return [
    { file: docsFile("stages.md"), text: stageReference() },
    withPart("formulas.md", functionReference()),
    withPart("conformance.md", conformanceResults(await loadFamilies())),
  ];
}
