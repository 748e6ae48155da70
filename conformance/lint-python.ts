import { ensurePython, runCommand } from "./environment";

try {
  const python = ensurePython();
  for (const tool of ["ruff format --check", "ruff check", "mypy"]) {
    runCommand(python, [
      "-m",
      ...tool.split(" "),
      ...(tool === "mypy" ? [] : ["--config", "pyproject.toml"]),
      "python",
      "../bench/reference.py",
      "../bench/preparation.py",
      "../src/engine/export",
      "../src/engine/expressions",
      "../src/engine/stages",
    ]);
  }
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 1;
}
