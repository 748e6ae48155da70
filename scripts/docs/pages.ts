import { readFileSync } from "node:fs";
import { loadFamilies } from "../../conformance/families";
import { conformanceResults } from "./conformance-results";
import { stageReference } from "./stage-reference";

const GENERATED_PART = /(<!-- Made by `npm run docs`.*?-->).*(<!-- End of the generated part\. -->)/s;

const docsFile = (name: string): URL => new URL(`../../docs/${name}`, import.meta.url);

/** The pages that are made from code, each with the text that it should hold. */
export async function generatedPages(): Promise<{ file: URL; text: string }[]> {
  const conformance = docsFile("conformance.md");
  const written = readFileSync(conformance, "utf8");
  if (!GENERATED_PART.test(written))
    throw new Error("docs/conformance.md has lost the marks around its generated part.");
  const results = conformanceResults(await loadFamilies());
  return [
    { file: docsFile("stages.md"), text: stageReference() },
    {
      file: conformance,
      text: written.replace(GENERATED_PART, (_, start, end) => `${start}\n\n${results}\n\n${end}`),
    },
  ];
}
