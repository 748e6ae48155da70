import cleaning from "../../../stages/cleaning/cleaning_spark.py?raw";
import formulas from "../../../stages/formulas/formulas_spark.py?raw";
import models from "../../../stages/models/models_spark.py?raw";
import scaling from "../../../stages/scaling/scaling_spark.py?raw";
import { type Library, libraryOf } from "../../python/program";
import rules from "../../reading/reading_rules.py?raw";
import { SAVED_BY } from "../model/metadata";
import output from "./output_folder.py?raw";
import cells from "./spark_cells.py?raw";
import names from "./spark_names.py?raw";
import rows from "./spark_rows.py?raw";
import testRows from "./spark_test_rows.py?raw";
import steps from "./spark_steps.py?raw";

const { imports, definitions } = libraryOf(
  names,
  rules,
  cells,
  rows,
  steps,
  testRows,
  scaling,
  cleaning,
  models,
  formulas,
  output.replace("SAVED_BY", SAVED_BY),
);

/** All that exported PySpark may import or call. The `.py` files define `spark` only for the linters. */
export const LIBRARY: Library = {
  imports,
  definitions: new Map([...definitions].filter(([name]) => name !== "spark")),
};

/** What a stage's variable must not be called. */
export const RESERVED_VARIABLES: readonly string[] = [
  ...LIBRARY.definitions.keys(),
  ...LIBRARY.imports.keys(),
  ..."spark data df pipeline model result read row name value round i fitted spread centre renamed".split(
    " ",
  ),
];
