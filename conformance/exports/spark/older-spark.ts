import { existsSync } from "node:fs";
import { join } from "node:path";
import { CONFORMANCE_FOLDER, ensurePython, runCommand } from "../../environment";

// Runs run.ts, with the same arguments, on Spark 3.5 in an environment of its own.
const folder = join(CONFORMANCE_FOLDER, "..", ".venv-conformance-3.5");
const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
if (!existsSync(python)) runCommand(ensurePython(), ["-m", "venv", folder]);
runCommand(python, [
  "-m",
  "pip",
  "install",
  "-q",
  "--disable-pip-version-check",
  "-r",
  "requirements-3.5.txt",
]);
process.env.CONFORMANCE_PYTHON = python;
await import("./run");
