import sqlFunctions from "../../expressions/sql_functions.py?raw";
import bins from "../../stages/bins/bins.py?raw";
import categories from "../../stages/categories/categories.py?raw";
import cleaning from "../../stages/cleaning/cleaning.py?raw";
import sequences from "../../stages/core/sequences.py?raw";
import groups from "../../stages/core/within_groups.py?raw";
import distributions from "../../stages/distributions/distributions.py?raw";
import formulas from "../../stages/formulas/formulas.py?raw";
import models from "../../stages/models/models.py?raw";
import scaling from "../../stages/scaling/scaling.py?raw";
import selection from "../../stages/selection/selection.py?raw";
import similarity from "../../stages/similarity/similarity.py?raw";
import tables from "../../stages/tables/tables.py?raw";
import text from "../../stages/text/text.py?raw";
import vectors from "../../stages/vectors/vectors.py?raw";
import { type Library, libraryOf } from "../python/program";
import rules from "../reading/reading_rules.py?raw";
import heldBack from "./held_back_rows.py?raw";
import names from "./names.py?raw";
import output from "./output_file.py?raw";
import steps from "./pipeline_steps.py?raw";
import cells from "./read/pandas_cells.py?raw";
import json from "./read/pandas_json.py?raw";
import rows from "./read/pandas_rows.py?raw";
import vectorCells from "./vector_cells.py?raw";

/** What a pipeline uses. A class comes after its base class. */
export const PIPELINE_LIBRARY: Library = libraryOf(
  steps,
  vectorCells,
  groups,
  bins,
  categories,
  cleaning,
  sequences,
  distributions,
  models,
  formulas,
  sqlFunctions,
  scaling,
  selection,
  similarity,
  tables,
  text,
  vectors,
  names,
);

const FILE_SOURCES = [rules, heldBack, output, cells, rows, json];

/** That, and what reads and writes files. `constants` are those that the reading rules declare. */
export function scriptLibrary(constants = ""): Library {
  const files = libraryOf(...FILE_SOURCES, constants);
  const definitions = new Map([...PIPELINE_LIBRARY.definitions, ...files.definitions]);
  const imports = [...PIPELINE_LIBRARY.imports, ...files.imports].filter(([name]) => !definitions.has(name));
  return { imports: new Map(imports), definitions };
}

const OTHER_NAMES = `build_pipeline prepare_rows prepare read write df train test pipeline result
  abs all any dict filter float format input int len list map max min range round set slice sorted str sum type zip`.split(
  /\s+/,
);

/** The names that a generated function or variable must not take. */
export function reservedNames(): Set<string> {
  const { imports, definitions } = scriptLibrary();
  return new Set([...imports.keys(), ...definitions.keys(), ...OTHER_NAMES]);
}
