import { FLAGS_HELP } from "./flags";
import { TEST_FLAGS_HELP } from "./test-flags";

export const HELP = `Scalebook shows what Spark ML feature stages do to a table.

scalebook [--port N]
    Serve the app on 127.0.0.1 (port 4870 by default; 0 takes any free port).

scalebook run NOTEBOOK [--data FILE] [--apply FILE] [--out FILE] [--format FORMAT]
    Fit the notebook's stages on its data, or on --data, and write the result.
    With --apply, write that table transformed instead. With --features, write only the
    id and target columns and the final features, as flat numbers. --rows training|test
    writes only those rows of a notebook that has test rows.

scalebook suggest FILE [--target COLUMN] [--out NOTEBOOK]
    Write a notebook that prepares the table for a model, and say why each step is in it.

scalebook export NOTEBOOK --to pyspark|ipynb|sklearn|spark-model [--data FILE] [--out PATH] [--snippet]
    Write the pipeline as a script (python script.py INPUT OUTPUT), a Jupyter notebook,
    or a fitted Spark model. A model needs --out: a folder, or a file ending in .zip.
    With --snippet, write only the imports and the pipeline, for a table called df.

scalebook inspect FILE [--json]
    Say how a file is read: its rows, columns, types and notices.

A table may also be a folder of part files, as Spark writes them.
Repeat --data to read several files as one table, with a column for their source.
--join FILE gives a Join its other table, in place of the one saved in the notebook.

${FLAGS_HELP}

${TEST_FLAGS_HELP}`;
