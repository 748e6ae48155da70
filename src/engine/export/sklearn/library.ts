import { libraryOf, needsOf } from "../python/program";
import type { PythonCode } from "../python/literals";
import { joined } from "../python/template";
import bins from "../../stages/bins/bins.py?raw";
import categories from "../../stages/categories/categories.py?raw";
import cleaning from "../../stages/cleaning/cleaning.py?raw";
import distributions from "../../stages/distributions/distributions.py?raw";
import scaling from "../../stages/scaling/scaling.py?raw";
import selection from "../../stages/selection/selection.py?raw";
import similarity from "../../stages/similarity/similarity.py?raw";
import text from "../../stages/text/text.py?raw";
import vectors from "../../stages/vectors/vectors.py?raw";
import rules from "../reading/reading_rules.py?raw";
import helpers from "./helpers.py?raw";
import names from "./names.py?raw";
import output from "./output_file.py?raw";
import cells from "./read/pandas_cells.py?raw";
import rows from "./read/pandas_rows.py?raw";

const SOURCES = [
  bins,
  categories,
  cleaning,
  distributions,
  scaling,
  selection,
  similarity,
  text,
  vectors,
  rules,
  helpers,
  names,
  output,
  cells,
  rows,
];

/** A whole script: its `functions`, with only the imports and definitions that they lead to. */
export function assembleScript(
  heading: PythonCode,
  functions: readonly PythonCode[],
  constants: PythonCode,
  main: PythonCode,
): string {
  const { imports, definitions } = needsOf([...functions, main], libraryOf(...SOURCES, constants.source));
  const top = joined([heading, imports], "\n\n");
  return `${joined([top, ...functions, ...definitions.values(), main], "\n\n\n").source}\n`;
}
