import { FLAGS_HELP } from "./flags";

export const HELP = `Scalebook shows what Spark ML feature stages do to a table.

scalebook [--port N]
    Serve the app on 127.0.0.1 (port 4870 by default; 0 takes any free port).

scalebook run NOTEBOOK [--data FILE] [--apply FILE] [--out FILE] [--format FORMAT]
    Fit the notebook's stages on its data, or on --data, and write the result.
    With --apply, write that table transformed instead.

scalebook inspect FILE [--json]
    Say how a file is read: its rows, columns, types and notices.

${FLAGS_HELP}`;
